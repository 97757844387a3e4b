package layering

import (
	"os"
	"regexp"

	"github.com/tripart-go/tripart/internal/words"
	"github.com/tripart-go/tripart/pkg/netfile/internal/nodetable"
	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/source"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/netfile/internal/vocabulary"
)

// In De Domenico's collection, X_multiplex.edges numbers its layers and nodes, and
// X_layers.txt and X_nodes.txt beside it give their names.
var multiplexName = regexp.MustCompile(`(?i)_multiplex\.edges(\.gz|\.bz2)?$`)

// IsMultiplex reports whether a file is named as those of that collection are.
func IsMultiplex(name string) bool { return multiplexName.MatchString(name) }

// beside returns the file with the given ending that goes with a multiplex, or "".
func beside(name, ending string) string {
	path := multiplexName.ReplaceAllLiteralString(name, ending)
	if _, err := os.Stat(path); err != nil || !IsMultiplex(name) {
		return ""
	}
	return path
}

// NameLayers names the layers of a multiplex from the file beside it, if there is one.
func NameLayers(file *reading.Result, name, encoding string) error {
	path := beside(name, "_layers.txt")
	if path == "" {
		return nil
	}
	isHeader := func(row []string) bool { return vocabulary.Find(row, "layerid") >= 0 }
	sheet, err := source.LoadSheet(path, encoding, isHeader)
	if err != nil {
		return err
	}
	if len(sheet.Rows[0]) < 2 {
		return source.InFile(path, text.Errorf(sheet.Lines[0], "it needs the columns layerID and layerLabel"))
	}
	given := map[string]string{}
	for _, row := range sheet.Rows {
		given[text.Plain(row[0])] = row[1]
	}
	numbers := Names(file.Layers)
	names := make([]string, len(numbers))
	var nameless []string
	for l, number := range numbers {
		if names[l] = given[number]; names[l] == "" {
			nameless = append(nameless, number)
		}
	}
	for l, name := range reading.Distinct(names, numbers, new(reading.Notes)) {
		file.Layers[l].Name = name
	}
	file.Notes.Add("the layers' names are from %s", path)
	if len(nameless) > 0 {
		file.Notes.Warn("%s has no name for %s (%s): check that it goes with this file",
			path, words.Plural(len(nameless), "layer"), text.List(nameless))
	}
	return nil
}

// NameNodes gives the nodes of a multiplex the attributes in the file beside it, if
// there is one. Its column nodeLabel replaces their numbers.
func (s *Stack) NameNodes(name, encoding string) (err error) {
	path := beside(name, "_nodes.txt")
	if path == "" {
		return nil
	}
	if s.Roster, err = nodetable.Add(s.Roster, path, encoding, s.Notes); err != nil {
		return err
	}
	s.Notes.Add("the nodes are described in %s", path)
	index := nodetable.IndexOf(s.Roster)
	names := reading.Distinct(s.Roster.Captions(), s.Roster.Labels(), s.Notes)
	for l, layer := range s.Layers {
		labels := layer.Network.Labels()
		for i, number := range labels {
			labels[i] = names[index[number]]
		}
		if s.Layers[l].Network, err = nodetable.Remake(layer.Network, labels, layer.Network.Directed()); err != nil {
			return err
		}
	}
	s.Roster, err = nodetable.Remake(s.Roster, names, false)
	return err
}
