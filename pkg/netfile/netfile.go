package netfile

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/source"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/rollcall"
)

// maxPath is the most nodes in data:pathN.
const maxPath = 10_000_000

// Read returns the network in a file. The name "-" is standard input, and
// "data:NAME" is a shipped network such as data:karate, or a path of any length
// such as data:path20. Roll calls give their similarity network.
//
// The nodes of an edge list are numbered in order of first appearance, and
// those of other formats in the order that the file declares them.
func Read(name string) (*network.Network, error) {
	net, _, err := Load(name, Settings{})
	return net, err
}

// Load is Read with settings. It also says what was assumed. With Settings.Layers
// the name may be that of a folder, whose files are the layers.
func Load(name string, s Settings) (*network.Network, Summary, error) {
	if size, ok := strings.CutPrefix(name, "data:path"); ok {
		if n, ok := text.Count(size); ok {
			if n < 1 || n > maxPath {
				return nil, Summary{}, fmt.Errorf("%s: a path has from 1 to %d nodes", name, maxPath)
			}
			return Decode(strings.NewReader(pathFile(n)), name, s)
		}
	}
	if name != "-" && source.IsFolder(name) {
		return load(name, s, func() (*source.Content, error) { return s.openFolder(name) })
	}
	r, err := source.Open(name)
	if err != nil {
		return nil, Summary{}, err
	}
	defer r.Close()
	return Decode(r, name, s)
}

// Decode is Load from a reader. The name appears in messages, its extension is
// a hint at the format, and Voteview's members file is looked for beside it.
func Decode(r io.Reader, name string, s Settings) (*network.Network, Summary, error) {
	s = s.forShipped(name)
	return load(name, s, func() (*source.Content, error) { return s.unpack(r, name) })
}

// LoadContext is Load that returns the context's error as soon as that ends.
//
// Progress, if not nil, is called as the work goes on, one call at a time. The
// stages are "reading", in kilobytes, "reading layers" and "correlating". The
// total is 0 if it is not known.
func LoadContext(
	ctx context.Context, name string, s Settings, progress func(stage string, done, total int),
) (*network.Network, Summary, error) {
	return s.run(ctx, progress, func(s Settings) (*network.Network, Summary, error) { return Load(name, s) })
}

// DecodeContext is LoadContext from a reader. If the context ends during a call of
// r.Read, it does not wait for that call, and makes no other.
func DecodeContext(
	ctx context.Context, r io.Reader, name string, s Settings, progress func(stage string, done, total int),
) (*network.Network, Summary, error) {
	return s.run(ctx, progress, func(s Settings) (*network.Network, Summary, error) { return Decode(r, name, s) })
}

// run reads a network as a job.
func (s Settings) run(
	ctx context.Context, progress func(string, int, int), read func(Settings) (*network.Network, Summary, error),
) (*network.Network, Summary, error) {
	var net *network.Network
	var summary Summary
	err := reading.Run(ctx, progress, func(job *reading.Job) (err error) {
		s.job = job
		net, summary, err = read(s)
		return err
	})
	if err != nil {
		return nil, Summary{}, err
	}
	return net, summary, nil
}

// load returns the network of a file or a folder, and its summary.
func load(name string, s Settings, open opener) (net *network.Network, summary Summary, err error) {
	file, err := parse(name, s, open)
	if err != nil {
		return nil, Summary{}, err
	}
	if file.Layers != nil {
		net, summary, err = file.stack(s)
	} else {
		net, summary, err = file.single(s)
	}
	if err != nil {
		return nil, Summary{}, source.InFile(name, err)
	}
	return net, summary, nil
}

// single returns the network of a file without layers.
func (file parsed) single(s Settings) (*network.Network, Summary, error) {
	if err := s.withoutLayers(file.format); err != nil {
		return nil, Summary{}, err
	}
	if source.Extension(file.name) == ".mpx" && s.Select == "" && file.format == EdgeList {
		file.Notes.Warn("the file lists only edges, and was read as one edge list " +
			"(--layers parts reads it as multinet does)")
	}
	net, err := adjust(file.Result, file.format, file.name, s)
	if err != nil {
		return nil, Summary{}, err
	}
	return net, summarise(net, file.Result, file.format, file.name, s), nil
}

// ReadVotes returns the roll calls in a vote matrix, a Voteview file or
// data:senate109, without the President.
func ReadVotes(name string, s Settings) (*rollcall.Votes, error) {
	r, err := source.Open(name)
	if err != nil {
		return nil, err
	}
	defer r.Close()
	s.preferVotes = true
	file, err := parse(name, s, func() (*source.Content, error) { return s.unpack(r, name) })
	if err != nil {
		return nil, err
	}
	if file.Layers != nil {
		return nil, source.InFile(name, errors.New("it has layers: Load gives the votes of each in its Summary"))
	}
	if file.Votes == nil {
		return nil, source.InFile(name, fmt.Errorf("its format is %s, not roll calls; if it is a vote matrix, "+
			"give --format votes", file.format))
	}
	return file.Votes, nil
}

// pathFile returns a path of n nodes as an edge list in KONECT's manner, which
// can declare a node without edges.
func pathFile(n int) string {
	var b strings.Builder
	fmt.Fprintf(&b, "%% sym unweighted\n%% %d %d %d\n", n-1, n, n)
	for i := 1; i < n; i++ {
		fmt.Fprintln(&b, i, i+1)
	}
	if n == 1 {
		b.WriteString("source target\n")
	}
	return b.String()
}
