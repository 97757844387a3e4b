package netfile

import (
	"cmp"
	"errors"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/source"
	"github.com/tripart-go/tripart/pkg/netfile/internal/table"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/netfile/internal/vocabulary"
)

// byParts reports whether the files of a folder, the members of an archive or the
// sheets of a workbook are each to be read.
func (s Settings) byParts() bool { return strings.EqualFold(s.Layers, "parts") || s.byCongress() }

// openFolder returns the files of a folder as parts.
func (s Settings) openFolder(name string) (*source.Content, error) {
	if !s.byParts() {
		return nil, errors.New("this is a folder: name one of its files, or make each a layer with --layers parts")
	}
	return source.Folder(s.job.Quiet(), name, s.Nodes, s.Encoding, reading.Select(s.Select), networkPart)
}

// parseParts makes a layer of each part, or of each Congress in each.
func parseParts(content *source.Content, name string, s Settings) (parsed, error) {
	file := parsed{Result: &reading.Result{Notes: content.Notes}, name: name, formats: map[*reading.Result]Format{}}
	if !s.byCongress() {
		s.Layers = ""
	}
	job := s.job
	s.job = job.Quiet()
	var results []string
	for k, part := range content.Parts {
		job.Report("reading layers", k, len(content.Parts))
		result, format, err := parsePart(part, s)
		switch {
		case errors.Is(err, errStoredResult):
			results = append(results, filepath.Base(part.Path))
			continue
		case errors.Is(err, table.ErrEmpty):
			result = new(reading.Result)
		case err != nil:
			return file, source.InFile(part.Path, err)
		case result.Layers != nil && !s.byCongress():
			return file, source.InFile(part.Path, errors.New("it has layers of its own, so it cannot be one: "+
				"read it by itself"))
		case result.Layers == nil && s.byCongress():
			return file, source.InFile(part.Path, s.withoutLayers(format))
		case result.Votes != nil && format != VoteMatrix:
			file.Notes.Warn("members were joined by their labels, which change with party and district; " +
				"--layers congress joins them by ICPSR id")
		}
		file.format = cmp.Or(file.format, format)
		file.formats[result] = format
		if result.Layers == nil {
			file.Layers = append(file.Layers, reading.Layer{Name: part.Name, Result: result})
		} else {
			file.Layers = append(file.Layers, result.Layers...)
			file.WeightsFrom = result.WeightsFrom
		}
	}
	switch {
	case len(results) == len(content.Parts): // then they are meant
		s.Select, s.job = "all", job
		return parseParts(content, name, s)
	case results != nil:
		file.Notes.Add("%s left out, being a stored result (--select lists the layers)", text.List(results))
	}
	file.checkNumberedMatrices()
	return file, nil
}

// startOfResult matches the start of what Record.Save writes: JSON, GraphML, a table with
// a node in each row, or a .clu file. It also matches a table with a community in each row.
var startOfResult = regexp.MustCompile(strings.Join([]string{
	`\A\s*\{\s*"format_version"`,
	`<key id="tripart_format_version"`,
	`\A"?node"?[,\t](.*[,\t])?"?community"?([,\t].*)?\n`,
	`\A\*Vertices \d+\n(\d+\n)+\d*\z`,
	`\Acommunity[,\t]size[,\t]`,
}, "|"))

var errStoredResult = errors.New("it is a stored result")

func parsePart(part source.Part, s Settings) (*reading.Result, Format, error) {
	content, err := part.Open()
	if err != nil {
		return nil, "", err
	}
	defer content.Close()
	if content.Text != nil && s.Select == "" {
		const start = 1 << 10
		if head, _ := content.Text.Head(start); startOfResult.Match(head) {
			return nil, "", errStoredResult
		}
	}
	return parseContent(content, part.Path, s)
}

// checkNumberedMatrices warns of matrices whose rows have no names and differ in
// number, for the same row is then unlikely to be the same node.
func (file parsed) checkNumberedMatrices() {
	var sizes []int
	for _, layer := range file.Layers {
		if file.formats[layer.Result].isMatrix() && vocabulary.IsSequence(layer.Network.Labels()) {
			sizes = append(sizes, layer.Network.Nodes())
		}
	}
	if len(sizes) > 1 && slices.Min(sizes) != slices.Max(sizes) {
		file.Notes.Warn("matrices without names have from %d to %d rows, and the same row was taken for the same "+
			"node in each", slices.Min(sizes), slices.Max(sizes))
	}
}
