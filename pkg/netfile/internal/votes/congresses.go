package votes

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/tripart-go/tripart/internal/words"
	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/rollcall"
)

// sitting is one chamber in one Congress.
type sitting struct {
	congress int
	chamber  string
}

func (f *file) wants(s sitting) bool {
	return (f.Congress == 0 || f.Congress == s.congress) && (f.Chamber == "" || strings.EqualFold(f.Chamber, s.chamber))
}

// choose returns the sittings that the settings pick: exactly one, or with layers,
// those of one chamber in order.
func (f *file) choose(all map[sitting]bool) (chosen []sitting, err error) {
	const listed = 300
	var names []string
	for _, s := range slices.SortedFunc(maps.Keys(all), func(a, b sitting) int {
		return cmp.Or(a.congress-b.congress, cmp.Compare(a.chamber, b.chamber))
	}) {
		names = append(names, fmt.Sprintf("%s %d", s.chamber, s.congress))
		if f.wants(s) {
			chosen = append(chosen, s)
		}
	}
	switch list := words.Some(names, listed, text.Harmless); {
	case len(all) == 0:
		return nil, errors.New("the file holds no votes")
	case len(chosen) == 0:
		return nil, fmt.Errorf("the file does not hold the Congress and chamber asked for, only %s", list)
	case f.Layers == "" && len(chosen) > 1:
		advice := fmt.Sprintf("choose one, as with --congress %d --chamber %s", chosen[0].congress, chosen[0].chamber)
		if chosen[0].congress != chosen[len(chosen)-1].congress {
			advice += ", or make each a layer with --layers congress"
		}
		return nil, fmt.Errorf("the file holds several Congresses or chambers (%s): %s", list, advice)
	case f.Layers != "" && !strings.EqualFold(f.Layers, "congress"):
		return nil, errors.New("the layers of roll calls are their Congresses: give --layers congress")
	case slices.ContainsFunc(chosen, func(s sitting) bool { return s.chamber != chosen[0].chamber }):
		return nil, errors.New("the file holds both chambers, and the layers must be of one: " +
			"give --chamber House or --chamber Senate")
	}
	return chosen, nil
}

// finishAll returns the one sitting that was chosen, or a layer for each. The
// members of a layer are labelled by their ICPSR ids, until Join names them.
func (f *file) finishAll(chosen []sitting, chamberOf func(sitting) (chamber, error)) (*reading.Result, error) {
	all := &reading.Result{Coupling: network.Ordinal, Notes: f.notes}
	all.WeightsFrom = "agreement on each Congress's roll calls"
	for _, s := range chosen {
		c, err := chamberOf(s)
		if err != nil {
			return nil, err
		}
		if f.Layers == "" {
			return f.finish(c)
		}
		seen := map[string]bool{}
		for i, id := range c.ids {
			if id == "" || seen[id] {
				return nil, fmt.Errorf("%s %d: %s has no ICPSR id of their own, which layers need",
					s.chamber, s.congress, c.members[i].Label)
			}
			seen[id] = true
			c.members[i].Label = id
		}
		layer, err := (&file{Options: f.Options}).finish(c)
		if err != nil {
			return nil, fmt.Errorf("%s %d: %w", s.chamber, s.congress, err)
		}
		layer.Bioguide = c.bioguide
		all.Layers = append(all.Layers, reading.Layer{Name: strconv.Itoa(s.congress), Result: layer})
	}
	return all, nil
}

// Join gives each member of some Congresses, which may come from several files,
// one label in all of them: the first spelling of their name and their ICPSR id,
// as in "THURMOND (9369)". Party and district are not in it, for they may change.
//
// A member who changes party may get a new ICPSR id, even within a Congress. Those with
// one id in the Biographical Directory are one member, under the first ICPSR id.
func Join(layers []reading.Layer, notes *reading.Notes) (err error) {
	labels := map[string]string{} // by either kind of id
	var switchers []string
	for _, layer := range layers {
		members := layer.Votes.Members()
		for i, m := range members {
			id, person := m.Label, layer.Bioguide[m.Label]
			if labels[id] == "" && labels[person] != "" {
				switchers = append(switchers, m.Name)
			}
			labels[id] = cmp.Or(labels[id], labels[person], fmt.Sprintf("%s (%s)", m.Name, id))
			if person != "" {
				labels[person] = labels[id]
			}
			members[i].Label = labels[id]
		}
		if layer.Votes, err = relabelled(layer.Votes, members); err != nil {
			return err
		}
	}
	if switchers != nil {
		notes.Add("members with several ICPSR ids were joined by their bioguide_id: %s", text.List(switchers))
	}
	return nil
}

// relabelled gives some votes new members. Those with one label become one, who has
// the votes of both, and the party under which the later votes were cast.
func relabelled(v *rollcall.Votes, members []rollcall.Member) (*rollcall.Votes, error) {
	var merged []rollcall.Member
	var cast [][]rollcall.Vote
	place, lastVote := map[string]int{}, map[string]int{}
	for i, m := range members {
		at, ok := place[m.Label]
		if !ok {
			at = len(merged)
			place[m.Label] = at
			merged = append(merged, m)
			cast = append(cast, make([]rollcall.Vote, v.RollCalls()))
		}
		last := 0
		for k := range v.RollCalls() {
			if vote := v.Vote(i, k); vote != rollcall.Absent {
				cast[at][k], last = vote, k
			}
		}
		if last > lastVote[m.Label] {
			merged[at], lastVote[m.Label] = m, last
		}
	}
	return rollcall.New(merged, cast)
}

// Captions returns the names to show for joined members, as in "THURMOND (R SC)".
func Captions(v *rollcall.Votes) (captions []string) {
	for _, m := range v.Members() {
		captions = append(captions, newMember(m.Name, m.Party, m.State, 0).Label)
	}
	return captions
}
