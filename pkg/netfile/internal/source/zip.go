package source

import (
	"archive/zip"
	"bytes"
	"cmp"
	"compress/bzip2"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/netfile/internal/vocabulary"
	"github.com/tripart-go/tripart/pkg/netfile/internal/workbook"
)

// maxHeld is the most bytes of an archive that are held in memory, as those of a
// workbook are, and those of an archive that is not a file of its own.
const maxHeld = 1 << 30

// bzip2Method is the number of bzip2 among zip's methods.
const bzip2Method = 12

// notData matches the members that archives carry beside their data.
var notData = regexp.MustCompile(`(?i)(^|/)(__MACOSX/|\.[^./]|~\$|readme|licen[sc]e|citation|thumbs\.db)|` +
	`\.(md|html?|pdf|docx?|png|jpe?g|svg|bib)$|/$`)

// aboutData matches the sheets that only describe the others.
var aboutData = vocabulary.Words(`readme notes? about info codebook legend metadata`)

// unzip opens a zip archive, which may be a workbook or a sparse matrix. A file
// is read in place; anything else is read to its end from rest.
func (c *Content) unzip(r, rest io.Reader, layers int) error {
	whole, err := c.wholeOf(r, rest)
	if err != nil {
		return err
	}
	archive, err := zip.NewReader(whole, whole.Size())
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // no member is ever written out
		return damaged("zip", err)
	}
	archive.RegisterDecompressor(bzip2Method, func(r io.Reader) io.ReadCloser { return io.NopCloser(bzip2.NewReader(r)) })
	has := func(name string) bool {
		return slices.ContainsFunc(archive.File, func(f *zip.File) bool { return strings.EqualFold(f.Name, name) })
	}
	switch {
	case has("mimetype") && has("content.xml"), has("xl/workbook.bin"):
		return errors.New("this kind of spreadsheet cannot be read: save it as .xlsx or as CSV")
	case has("[Content_Types].xml"):
		return c.openWorkbook(archive, whole)
	case has("format.npy") && has("shape.npy"):
		c.Sparse = archive
		return c.checkMembers(archive.File, maxUnpacked)
	}
	return c.openMember(archive, layers)
}

// wholeOf gives access to any byte of an archive, whose index is at its end.
func (c *Content) wholeOf(r, rest io.Reader) (*io.SectionReader, error) {
	if w, ok := r.(*watched); ok && w.file != nil {
		c.packed.Store(w.size)
		return io.NewSectionReader(w, 0, w.size), nil
	}
	content, err := io.ReadAll(io.LimitReader(rest, maxHeld+1))
	if len(content) > maxHeld {
		err = fmt.Errorf("the archive is larger than the limit of %d GiB for one that is not a file of its own",
			maxHeld>>30)
	}
	return io.NewSectionReader(bytes.NewReader(content), 0, int64(len(content))), err
}

// checkMembers refuses members by the sizes that they declare, before any is
// unpacked. Package zip holds them to their word.
func (c *Content) checkMembers(members []*zip.File, limit int64) error {
	const encrypted = 1 // among a member's flags
	var size int64
	for _, m := range members {
		if m.Flags&encrypted != 0 {
			return errors.New("the archive needs a password: unpack it first")
		}
		size += int64(min(m.UncompressedSize64, maxUnpacked+1))
		if err := checkUnpacked(size, c.packed.Load(), limit); err != nil {
			return err
		}
	}
	return nil
}

// openMember goes on with the chosen member of an ordinary archive.
func (c *Content) openMember(archive *zip.Reader, layers int) error {
	var members []*zip.File
	var names []string
	for _, m := range archive.File {
		if !notData.MatchString(m.Name) {
			members = append(members, m)
			names = append(names, m.Name)
		}
	}
	if len(members) == 0 {
		return errors.New("the archive holds no data files")
	}
	open := func(part *Content, k int) error {
		if err := part.checkMembers(members[k:k+1], maxUnpacked); err != nil {
			return err
		}
		member, err := members[k].Open()
		if err != nil {
			return damaged("zip", err)
		}
		return part.unpack(part.stream("zip", member), names[k], layers+1)
	}
	if chosen, err := c.severalParts("member", names); chosen != nil || err != nil {
		c.setParts(names, chosen, stems(names), open)
		return cmp.Or(err, c.checkMembers(members, maxUnpacked))
	}
	k, within, err := c.Select.Pick("member", names, c.usual, &c.Notes)
	if err != nil {
		return err
	}
	c.Select = within
	return open(c, k)
}

// openWorkbook gives the chosen sheet as a table with tabs.
func (c *Content) openWorkbook(archive *zip.Reader, whole io.Reader) error {
	if err := c.checkMembers(archive.File, maxHeld); err != nil {
		return err
	}
	book, err := workbook.Open(archive, whole, maxHeld)
	if err != nil {
		return err
	}
	sheets := slices.DeleteFunc(slices.Clone(book.Sheets), aboutData.Names)
	selected := c.Select.Wanted != "" && c.Select.Wanted != "all"
	switch {
	case selected:
		sheets = slices.Concat(book.Sheets, book.Hidden)
	case len(book.Hidden) > 0:
		c.Notes.Add("hidden sheets were not read: %s (%s chooses one)",
			text.List(book.Hidden), c.Select.Advice(book.Hidden[0]))
	}
	open := func(part *Content, k int) (err error) {
		part.Text, err = book.Reader(sheets[k])
		return err
	}
	if chosen, err := c.severalParts("sheet", sheets); chosen != nil || err != nil {
		c.setParts(sheets, chosen, sheets, open)
		return err
	}
	switch {
	case selected:
	case len(sheets) != 1:
		sheets = book.Sheets
	case len(book.Sheets) > 1:
		c.Notes.Add("of the sheets %s, %s was read", text.List(book.Sheets), text.Quote(sheets[0]))
	}
	k, within, err := c.Select.Pick("sheet", sheets, c.usual, &c.Notes)
	if err != nil {
		return err
	}
	c.Select = within
	return open(c, k)
}
