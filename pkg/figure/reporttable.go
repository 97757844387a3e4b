package figure

import (
	"fmt"
	"slices"

	"github.com/tripart-go/tripart/internal/words"
	"github.com/tripart-go/tripart/pkg/assess"
	"github.com/tripart-go/tripart/pkg/describe"
	"github.com/tripart-go/tripart/pkg/study"
)

// The limits of a report's table.
const (
	maxListed    = 100  // communities
	inView       = 12   // of those, before the reader asks for more
	maxMembers   = 5000 // in all that are listed
	shownMembers = 5    // of each, before the reader asks for more
)

// communityTable is a report's table of communities. It is that of their description, with
// the attributes and all the members in one column.
type communityTable struct {
	Measures      []string // the headings of the columns that follow the community's number
	HasAttributes bool
	Rows          []communityRow
	InView        int
	Notes         []string
}

type communityRow struct {
	Number        int
	Colour        string
	Measures      []study.Cell
	MadeOf        []fact // by attribute
	Central, More []member
	Unlisted      int
}

type member struct {
	Label  string
	Unsure string // its firmness, if that is low
}

// newCommunityTable lists the largest of the groups, which are the communities that the
// description has rows for. The firmness may be nil.
func newCommunityTable(d *describe.Description, groups []class, firmness *assess.Firmness) communityTable {
	table, captions := d.Communities(), d.Network.Captions()
	members := len(table.Columns) - 1 // the last column, and those of the attributes before it
	attributes := members - len(d.Averaged) - len(d.Tested)
	t := communityTable{Measures: slices.Clone(table.Columns[1:attributes]), HasAttributes: attributes < members}
	t.InView, t.Notes = inView, slices.Clone(d.Notes)
	if firmness != nil {
		t.Measures = append(t.Measures, "firmness")
		t.Notes = append(t.Notes, "Unsure members are in italics, with their firmness.")
	}

	shown := groups[:min(len(groups), maxListed)]
	most := d.Network.Nodes()
	if most > maxMembers {
		most = maxMembers / len(shown)
	}
	for k, g := range shown {
		cells := table.Rows[k]
		row := communityRow{Number: g.index, Colour: hex(g.colour()), Measures: slices.Clone(cells[1:attributes])}
		if firmness != nil {
			row.Measures = append(row.Measures, study.Fixed(firmness.Communities[g.index], 2))
		}
		for column := attributes; column < members; column++ {
			if value := cells[column].String(); value != "" {
				row.MadeOf = append(row.MadeOf, fact{table.Columns[column], value})
			}
		}
		all, unsure := d.Profiles[g.index].Members, unsureMembers(d, g.members, firmness)
		var named []member
		for _, i := range all[:min(len(all), most)] {
			named = append(named, member{captions[i], unsure[d.Network.Label(i)]})
		}
		cut := min(len(named), shownMembers)
		row.Central, row.More, row.Unlisted = named[:cut], named[cut:], len(all)-len(named)
		t.Rows = append(t.Rows, row)
	}
	if omitted := len(groups) - len(shown); omitted > 0 {
		largest := 0
		for _, g := range groups[len(shown):] {
			largest = max(largest, len(d.Profiles[g.index].Members))
		}
		count, size := words.Plural(omitted, "more community"), words.Plural(largest, "node")
		t.Notes = append(t.Notes, fmt.Sprintf("Not listed: %s of up to %s.", count, size))
	}
	return t
}

// unsureMembers gives, by label, the firmness of those members of a community whose
// firmness is low. With layers, that is the mean over a node's copies among them.
func unsureMembers(d *describe.Description, members []int, firmness *assess.Firmness) map[string]string {
	if firmness == nil {
		return nil
	}
	sum, copies := map[string]float64{}, map[string]float64{}
	for _, i := range members {
		sum[d.Network.Label(i)] += firmness.Nodes[i]
		copies[d.Network.Label(i)]++
	}
	unsure := map[string]string{}
	for label := range sum {
		if mean := sum[label] / copies[label]; mean < assess.Unsure {
			unsure[label] = fmt.Sprintf("%.2f", mean)
		}
	}
	return unsure
}
