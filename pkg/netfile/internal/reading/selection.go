package reading

import (
	"cmp"
	"errors"
	"fmt"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/tripart-go/tripart/internal/words"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
)

// Selection is the user's choice among the parts of a file. Parts may nest, as a
// relation does in a network in an archive, so it is a list of names set apart
// by commas, the outermost first. Each level takes its name and hands on the rest.
type Selection struct {
	Wanted string

	flag  string // that takes the list, or "" if it follows a path
	taken string // what comes before Wanted
}

// Select returns the selection that --select makes.
func Select(wanted string) Selection { return Selection{Wanted: wanted, flag: "--select "} }

// SelectIn returns the selection that a name such as "book.xlsx#Nodes" makes.
func SelectIn(file, wanted string) Selection { return Selection{Wanted: wanted, taken: file + "#"} }

// Advice returns what to type to choose a part.
func (s Selection) Advice(name string) string { return s.flag + text.Argument(s.taken+name) }

// Unused returns an error if something is wanted of a file that has no more parts.
func (s Selection) Unused() error {
	if s.Wanted == "" {
		return nil
	}
	return fmt.Errorf("there is no part or relation %s to choose", text.Quote(s.Wanted))
}

// listed is the most parts that a message names.
const listed = 50

// Pick chooses one of several parts, such as sheets, by name or by number. If
// nothing is wanted, it takes the only part, or else the only one whose name
// matches usual, which may be nil. It returns the selection within that part.
func (s Selection) Pick(noun string, names []string, usual *regexp.Regexp, notes *Notes) (int, Selection, error) {
	for end := len(s.Wanted); end > 0; end = strings.LastIndexByte(s.Wanted[:end], ',') {
		if k := named(names, s.Wanted[:end]); k >= 0 {
			s.taken += s.Wanted[:end] + ","
			s.Wanted = strings.TrimPrefix(s.Wanted[end:], ",")
			return k, s, nil
		}
	}
	if len(names) == 1 {
		return 0, s, nil
	}
	all := fmt.Sprintf("%s (%s)", words.Plural(len(names), noun), text.ListUpTo(names, listed))
	if s.Wanted != "" {
		return 0, s, fmt.Errorf("%s is none of the file's %s", text.Quote(s.Wanted), all)
	}
	asLayers := ""
	if s.flag != "" && s.taken == "" && noun != "network" {
		asLayers = ", or --layers parts makes a layer of each"
	}
	var likely []int
	for k, name := range names {
		if usual != nil && usual.MatchString(name) {
			likely = append(likely, k)
		}
	}
	if len(likely) != 1 {
		return 0, s, fmt.Errorf("the file holds %s: choose one by name or number, as with %s%s",
			all, s.Advice(names[0]), asLayers)
	}
	k := likely[0]
	notes.Add("of the file's %s, %s was read (another is chosen as with %s%s)", all, text.Quote(names[k]),
		s.Advice(names[(k+1)%len(names)]), asLayers)
	s.taken += names[k] + ","
	return k, s, nil
}

// named returns the part that a word stands for, or -1. The word may differ in
// case, or leave out a folder and an extension, if only one part then fits.
func named(names []string, word string) int {
	if k := slices.Index(names, word); k >= 0 {
		return k
	}
	var fitting []int
	for k, name := range names {
		base := path.Base(name)
		stem, _, _ := strings.Cut(base, ".")
		if strings.EqualFold(word, name) || strings.EqualFold(word, base) || strings.EqualFold(word, stem) {
			fitting = append(fitting, k)
		}
	}
	if len(fitting) == 1 {
		return fitting[0]
	}
	if k, err := strconv.Atoi(word); err == nil && len(names) > 1 && 1 <= k && k <= len(names) {
		return k - 1
	}
	return -1
}

// Relations sorts edges by their kind as they stream by. Unlike other parts,
// several may be wanted, or "all", and then they add up.
type Relations struct {
	Apart bool // they become layers, and do not add up

	draft     *Draft // whose layers they are, or nil
	selection Selection
	words     []string        // that may each name a relation
	matched   map[string]bool // the words that did
	names     []string        // in order of appearance
	wanted    map[string]bool // by name
}

// Relations returns the filter that the rest of a selection makes.
func (s Selection) Relations() *Relations {
	words := append(strings.Split(s.Wanted, ","), s.Wanted)
	return &Relations{selection: s, words: words, matched: map[string]bool{}, wanted: map[string]bool{}}
}

// Relations returns the filter that the options make. Under --layers parts, it
// also puts each edge that is added next in the layer of the relation last wanted.
func (d *Draft) Relations() *Relations {
	r := d.Select.Relations()
	if d.ByParts() {
		d.StartLayers()
		r.Apart = true
		r.draft = d
	}
	return r
}

// Wants reports whether to keep the edges of a relation. The alias, such as its
// number, is another word for it, or "".
func (r *Relations) Wants(name []byte, alias string) bool {
	wanted := r.wants(name, alias)
	if wanted && r.draft != nil {
		r.draft.InLayer(name)
	}
	return wanted
}

func (r *Relations) wants(name []byte, alias string) bool {
	wanted, known := r.wanted[string(name)]
	if known {
		return wanted
	}
	wanted = r.selection.Wanted == "" || r.selection.Wanted == "all"
	for _, word := range r.words {
		if word != "" && (word == string(name) || word == alias) {
			wanted = true
			r.matched[word] = true
		}
	}
	if len(r.names) < MaxAttributes {
		r.names = append(r.names, string(name))
		r.wanted[string(name)] = wanted
	}
	return wanted
}

// Settle checks the selection against the relations that were seen. If there
// were several and none was chosen, that is an error if strict, and else a warning.
func (r *Relations) Settle(strict bool, notes *Notes) error {
	s := r.selection
	all := fmt.Sprintf("%s (%s)", words.Plural(len(r.names), "relation"), text.ListUpTo(r.names, listed))
	if s.Wanted != "" && s.Wanted != "all" {
		for word := range strings.SplitSeq(s.Wanted, ",") {
			if !r.matched[word] && !r.matched[s.Wanted] {
				return fmt.Errorf("%s is none of the file's %s", text.Quote(word), all)
			}
		}
	}
	if r.draft != nil && r.wanted[""] {
		return errors.New("some edges name no relation, so --layers parts has no layer for them: " +
			"name it, or leave them out with --select")
	}
	if len(r.names) < 2 {
		return nil
	}
	one := s.Advice(cmp.Or(r.names[0], r.names[1]))
	switch {
	case s.Wanted != "" && s.Wanted != "all":
		notes.Add("of the file's %s, only %s was read", all, text.Quote(s.Wanted))
	case r.Apart:
	case s.Wanted == "all":
		notes.Add("%s were added up (--layers parts keeps them apart)", all)
	case strict:
		return fmt.Errorf("the file holds %s: choose one, as with %s, add them up with %s, "+
			"or keep them apart with --layers parts", all, one, s.Advice("all"))
	default:
		notes.Warn("%s were added up (%s chooses one, %s adds them without this warning, "+
			"and --layers parts keeps them apart)", all, one, s.Advice("all"))
	}
	return nil
}
