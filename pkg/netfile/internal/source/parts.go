package source

import (
	"errors"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
)

// Part is a file of a folder, a member of an archive or a sheet.
type Part struct {
	Name string // without a folder and an extension, if that tells the parts apart
	Path string // in full
	Open func() (*Content, error)
}

// IsFolder reports whether a name is that of a folder.
func IsFolder(name string) bool {
	info, err := os.Stat(name)
	return err == nil && info.IsDir()
}

// Folder returns the files of a folder as Parts, all but the one named skip.
func Folder(job *reading.Job, name, skip, encoding string, s reading.Selection, usual *regexp.Regexp) (*Content, error) {
	entries, err := os.ReadDir(name)
	if err != nil {
		return nil, err
	}
	skipped, _ := os.Stat(skip) // it need not exist
	var names []string
	for _, e := range entries {
		info, err := os.Stat(filepath.Join(name, e.Name())) // which follows a link
		if err == nil && info.Mode().IsRegular() && !notData.MatchString(e.Name()) && !os.SameFile(info, skipped) {
			names = append(names, e.Name())
		}
	}
	c := &Content{Select: s, encoding: encoding, usual: usual}
	chosen, err := c.chooseParts("file", names)
	if err != nil {
		return nil, err
	}
	if len(chosen) == 0 {
		return nil, errors.New("the folder holds no files of networks")
	}
	c.setParts(names, chosen, stems(names), func(part *Content, k int) error {
		f, err := os.Open(filepath.Join(name, names[k]))
		if err != nil {
			return err
		}
		part.file = f
		return part.unpack(Watch(f, job), names[k], 0)
	})
	for k := range c.Parts {
		c.Parts[k].Path = filepath.Join(name, c.Parts[k].Path)
	}
	return c, nil
}

// chooseParts returns those of some parts that are selected, in the order of the
// selection. Without one, it returns all but the tables of nodes.
func (c *Content) chooseParts(noun string, names []string) (chosen []int, err error) {
	if wanted := c.Select.Wanted; wanted != "" && wanted != "all" {
		for word := range strings.SplitSeq(wanted, ",") {
			k, rest, err := reading.Select(word).Pick(noun, names, nil, &c.Notes)
			if err == nil {
				err = rest.Unused()
			}
			if err != nil {
				return nil, err
			}
			chosen = append(chosen, k)
		}
		return chosen, nil
	}
	var others []string
	for k, name := range names {
		if base := path.Base(name); nodesPart.MatchString(base) && !c.usual.MatchString(base) {
			others = append(others, name)
		} else {
			chosen = append(chosen, k)
		}
	}
	switch {
	case chosen == nil: // such as members_2020 and members_2021
		for k := range names {
			chosen = append(chosen, k)
		}
	case others != nil && (len(chosen) > 1 || !c.wantsParts): // else Pick says which part of a file is read
		c.Notes.Add("%s left out, being named like a table of nodes (--nodes reads one, and --select lists the layers)",
			text.List(others))
	}
	return chosen, nil
}

// severalParts is chooseParts for a file. It returns nil where one part is to be
// read as usual, for then that part's relations are the layers.
func (c *Content) severalParts(noun string, names []string) ([]int, error) {
	if !c.wantsParts || len(names) < 2 {
		return nil, nil
	}
	chosen, err := c.chooseParts(noun, names)
	if err != nil {
		// The selection may name one part, and then some of its relations.
		_, within, notOne := c.Select.Pick(noun, names, nil, new(reading.Notes))
		_, _, notAnother := within.Pick(noun, names, nil, new(reading.Notes))
		if notOne == nil && notAnother != nil {
			return nil, nil
		}
	}
	if len(chosen) < 2 {
		return nil, err
	}
	return chosen, nil
}

// setParts lists the chosen parts. The function open fills in the content of one.
func (c *Content) setParts(paths []string, chosen []int, names []string, open func(part *Content, k int) error) {
	for _, k := range chosen {
		c.Parts = append(c.Parts, Part{Name: names[k], Path: paths[k], Open: func() (*Content, error) {
			part := &Content{encoding: c.encoding, usual: c.usual}
			part.packed.Store(c.packed.Load())
			return part.opened(open(part, k))
		}})
	}
}

var extensions = regexp.MustCompile(`(?i)\.[a-z]\w*(\.gz|\.bz2)?$`)

// stems returns the shortest form of some paths that tells them all apart.
func stems(paths []string) []string {
	withoutExtension := func(p string) string { return extensions.ReplaceAllString(p, "") }
	for _, shorten := range []func(string) string{
		func(p string) string { return withoutExtension(path.Base(p)) },
		withoutExtension,
	} {
		short := make([]string, len(paths))
		for k, p := range paths {
			short[k] = shorten(p)
		}
		if len(slices.Compact(slices.Sorted(slices.Values(short)))) == len(paths) {
			return short
		}
	}
	return paths
}
