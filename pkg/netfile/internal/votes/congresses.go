package votes

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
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
	if len(names) > listed {
		names = append(names[:listed], "…")
	}
	switch list := strings.Join(names, ", "); {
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
		return nil, errors.New("the file holds both chambers, and the layers must be of one: give --chamber House or --chamber Senate")
	}
	return chosen, nil
}

// finishAll returns the one sitting that was chosen, or a layer for each. The
// members of a layer are labelled by their ICPSR ids, until Join names them.
func (f *file) finishAll(chosen []sitting, chamberOf func(sitting) (chamber, error)) (*reading.Result, error) {
	all := &reading.Result{WeightsFrom: "agreement on each Congress's roll calls", Coupling: network.Ordinal, Notes: f.notes}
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
				return nil, fmt.Errorf("%s %d: %s has no ICPSR id of their own, which layers need", s.chamber, s.congress, c.members[i].Label)
			}
			seen[id] = true
			c.members[i].Label = id
		}
		layer, err := (&file{Options: f.Options}).finish(c)
		if err != nil {
			return nil, fmt.Errorf("%s %d: %w", s.chamber, s.congress, err)
		}
		all.Layers = append(all.Layers, reading.Layer{Name: strconv.Itoa(s.congress), Result: layer})
	}
	return all, nil
}

// Join gives each member of some Congresses, which may come from several files,
// one label in all of them: the first spelling of their name and their ICPSR id,
// as in "THURMOND (9369)". Party and district are not in it, for they may change.
func Join(layers []reading.Layer) (err error) {
	labels := map[string]string{}
	for _, layer := range layers {
		members := layer.Votes.Members()
		cast := make([][]rollcall.Vote, len(members))
		for i, m := range members {
			labels[m.Label] = cmp.Or(labels[m.Label], fmt.Sprintf("%s (%s)", m.Name, m.Label))
			members[i].Label = labels[m.Label]
			cast[i] = make([]rollcall.Vote, layer.Votes.RollCalls())
			for k := range cast[i] {
				cast[i][k] = layer.Votes.Vote(i, k)
			}
		}
		if layer.Votes, err = rollcall.New(members, cast); err != nil {
			return err
		}
	}
	return nil
}

// Captions returns the names to show for joined members, as in "THURMOND (R SC)".
func Captions(v *rollcall.Votes) (captions []string) {
	for _, m := range v.Members() {
		captions = append(captions, newMember(m.Name, m.Party, m.State, 0).Label)
	}
	return captions
}
