package pajek

import (
	"cmp"
	"fmt"
	"io"
	"strings"

	"github.com/tripart-go/tripart/internal/words"
	"github.com/tripart-go/tripart/pkg/netfile/internal/table"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/network"
)

// ReadPartition returns the community of each of n nodes, in their order, from a
// .clu file or from the one *Partition of a project.
func ReadPartition(in *text.Reader, n int) (communities []string, err error) {
	l := table.NewLines(in)
	inside := true // a .clu file has no *Partition line
	partitions := 0
	for l.Next() {
		switch word := strings.ToLower(string(l.Fields[0])); {
		case word == "*partition":
			partitions++
			inside = true
			communities = nil
		case word == "*vertices" && inside:
			if declared, _ := text.Count(l.Field(1)); declared != n {
				err = l.Errorf("the partition is of %s nodes, and the network has %d", text.Quote(l.Field(1)), n)
			}
		case strings.HasPrefix(word, "*"):
			inside = false
		case !inside:
		case len(l.Fields) > 1 || !text.IsNumber(word):
			return nil, l.Errorf("a Pajek partition has one number on each line")
		default:
			communities = append(communities, text.Plain(word))
		}
	}
	switch {
	case l.Err != nil || err != nil:
		return nil, cmp.Or(l.Err, err)
	case partitions > 1:
		return nil, fmt.Errorf("the project holds %d partitions; save the one that you want as a .clu file", partitions)
	case len(communities) != n:
		return nil, fmt.Errorf("the partition has %s for the network's %s",
			words.Plural(len(communities), "number"), words.Plural(n, "node"))
	}
	return communities, nil
}

// WritePartition writes a .clu file. Its communities count from 1, as Pajek takes 0 for none.
func WritePartition(w io.Writer, p network.Partition) error {
	_, err := fmt.Fprintf(w, "*Vertices %d\n", len(p))
	for i := 0; i < len(p) && err == nil; i++ {
		_, err = fmt.Fprintln(w, p[i]+1)
	}
	return err
}
