package votes

import (
	"fmt"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
)

func member(congress, id, district, party int, name string) string {
	return fmt.Sprintf("%3d%5d41%2dALABAMA %3d  %-11s116\n", congress, id, district, party, name)
}

func TestCongressesAreJoinedByID(t *testing.T) {
	// A member changes party and spelling, and a namesake takes another's seat.
	senates := member(10, 7, 0, 200, "HILL  J") + member(10, 9, 0, 100, "LEE") + member(9, 7, 0, 100, "HILL") +
		member(9, 8, 0, 100, "LEE")
	house := member(9, 1, 1, 100, "ASH") + member(9, 2, 2, 100, "OAK")
	const joined = "9: HILL (7) LEE (8) [HILL (D AL) LEE (D AL)] 10: HILL (7) LEE (9) [HILL  J (R AL) LEE (D AL)]"
	for _, c := range []struct {
		content string
		options reading.Options
		want    string
	}{
		{senates, reading.Options{Layers: "congress"}, joined},
		{senates + house, reading.Options{Layers: "Congress", Chamber: "senate"}, joined},
		{senates + house, reading.Options{Layers: "congress"}, "give --chamber House or --chamber Senate"},
		{senates, reading.Options{}, "or make each a layer with --layers congress"},
		{senates, reading.Options{Layers: "year"}, "give --layers congress"},
		{senates + member(9, 8, 0, 100, "ELM"), reading.Options{Layers: "congress"},
			"Senate 9: ELM (D AL) has no ICPSR id of their own, which layers need"},
	} {
		got, err := joinedMembers(c.content, c.options)
		if err != nil {
			got = err.Error()
		}
		if !strings.HasSuffix(got, c.want) {
			t.Errorf("%+v gives %s, want %s", c.options, got, c.want)
		}
	}
}

func joinedMembers(content string, o reading.Options) (string, error) {
	file, err := ReadOrd(text.Of([]byte(content)), o)
	if err != nil {
		return "", err
	}
	err = Join(file.Layers, new(reading.Notes))
	var layers []string
	for _, layer := range file.Layers {
		layers = append(layers, fmt.Sprintf("%s: %s %v", layer.Name, strings.Join(layer.Votes.Network().Labels(), " "),
			Captions(layer.Votes)))
	}
	return strings.Join(layers, " "), err
}
