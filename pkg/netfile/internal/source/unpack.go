package source

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"compress/gzip"
	"fmt"
	"io"
	"io/fs"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
)

// Content is what a file holds inside its packing. It has one of Text, Array,
// Sparse and Parts.
type Content struct {
	Text   *text.Reader
	Array  io.Reader // in NumPy's format
	Sparse fs.FS     // the arrays of a SciPy matrix
	Parts  []Part

	Extension string            // of the innermost name, in lower case
	Select    reading.Selection // what is still to be chosen
	Notes     reading.Notes

	encoding string
	usual    *regexp.Regexp
	packed   atomic.Int64 // bytes taken from the file itself
	streams  []*stream

	wantsParts bool
	file       io.Closer // of a folder, or nil
}

// maxPackings allows for a workbook in an archive that was packed again.
const maxPackings = 3

// headSize is enough of a file to tell its kind.
const headSize = 512

var (
	gzipMagic  = []byte("\x1f\x8b")
	bzip2Magic = regexp.MustCompile(`^BZh[1-9](1AY&SY|\x17rE8P)`) // then a block, or the end
	zipMagic   = regexp.MustCompile(`^PK(\x03\x04|\x05\x06)`)     // a member, or the end
	numpyMagic = []byte("\x93NUMPY")
)

// Unpack takes off a file's packing. Where there are several parts, it takes the
// one selected, or else the only one whose name matches usual; or if asked, it
// returns them as Parts. Close the content before closing r.
func Unpack(r io.Reader, name, encoding string, s reading.Selection, usual *regexp.Regexp, parts bool) (*Content, error) {
	c := &Content{Select: s, encoding: encoding, usual: usual, wantsParts: parts}
	return c.opened(c.unpack(r, name, 0))
}

// opened returns the content, or closes it if opening it failed.
func (c *Content) opened(err error) (*Content, error) {
	if err != nil {
		c.Close()
		return nil, err
	}
	return c, nil
}

// Close waits until the file is no longer being read. It closes only a file that
// was opened as a Part.
func (c *Content) Close() {
	for _, s := range slices.Backward(c.streams) {
		s.wait()
	}
	if c.file != nil {
		c.file.Close()
	}
}

// unpack looks at what is inside so many layers of packing.
func (c *Content) unpack(r io.Reader, name string, layers int) error {
	if layers > maxPackings {
		return fmt.Errorf("the file is packed more than the limit of %d times: unpack it first", maxPackings)
	}
	counted := r
	if layers == 0 {
		counted = counter{r, &c.packed}
	}
	in := bufio.NewReaderSize(counted, text.Glance)
	head, err := in.Peek(headSize)
	if err != nil && err != io.EOF {
		return err
	}
	name = strings.ToLower(name)
	c.Extension = filepath.Ext(name)
	switch {
	case bytes.HasPrefix(head, gzipMagic):
		unpacked, err := gzip.NewReader(in)
		if err != nil {
			return damaged("gzip", err)
		}
		return c.unpack(c.stream("gzip", unpacked), strings.TrimSuffix(name, ".gz"), layers+1)
	case bzip2Magic.Match(head):
		return c.unpack(c.stream("bzip2", bzip2.NewReader(in)), strings.TrimSuffix(name, ".bz2"), layers+1)
	case zipMagic.Match(head):
		return c.unzip(r, in, layers)
	case bytes.HasPrefix(head, numpyMagic):
		c.Array = in
		return nil
	}
	if err := refusal(head, c.Extension); err != nil {
		return err
	}
	c.Extension = filepath.Ext(strings.TrimSuffix(name, ".gz")) // a browser may have unpacked it
	c.Text, err = text.Open(in, c.encoding)
	return err
}
