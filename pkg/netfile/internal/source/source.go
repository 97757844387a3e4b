// Package source gets from a file's name to its content, through whatever it is
// packed in: gzip, bzip2, a zip archive or a workbook.
package source

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/tripart-go/tripart/data"
	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/table"
)

// Open opens a file, standard input or a shipped network.
func Open(name string) (io.ReadCloser, error) {
	if name == "-" {
		return io.NopCloser(os.Stdin), nil
	}
	if shipped, ok := strings.CutPrefix(name, "data:"); ok {
		if f, err := data.Files().Open(shipped + ".csv"); err == nil {
			return f, nil
		}
		return nil, fmt.Errorf("%s: no such network is shipped; there are %s, and pathN for any N",
			name, strings.Join(data.Names(), ", "))
	}
	f, err := os.Open(name)
	if errors.Is(err, fs.ErrNotExist) && slices.Contains(data.Names(), name) {
		return nil, fmt.Errorf("%w; the shipped network is data:%s", InFile(name, err), name)
	}
	if err != nil {
		return nil, InFile(name, err)
	}
	return f, nil
}

// InFile puts a file's name before an error.
func InFile(name string, err error) error {
	if cause, ok := err.(*fs.PathError); ok {
		err = cause.Err
	}
	return fmt.Errorf("%s: %w", Shown(name), err)
}

// Shown returns a file's name as messages have it.
func Shown(name string) string {
	if name == "-" || name == "" {
		return "standard input"
	}
	return name
}

// Extension returns the extension in lower case, looking past ".gz".
func Extension(name string) string {
	return filepath.Ext(strings.TrimSuffix(strings.ToLower(name), ".gz"))
}

// WithContent calls read on the content of a file that goes with a network, such as
// a table of its nodes. A name such as "book.xlsx#Nodes" chooses a part of the file;
// without that, the part is the one whose name matches usual.
func WithContent(name, encoding string, usual *regexp.Regexp, read func(*Content) error) error {
	path, part := name, ""
	if _, err := os.Stat(name); err != nil {
		if at := strings.LastIndexByte(name, '#'); at > 0 {
			path, part = name[:at], name[at+1:]
		}
	}
	r, err := Open(path)
	if err != nil {
		return err
	}
	defer r.Close()
	c, err := Unpack(Watch(r, nil), path, encoding, reading.SelectIn(path, part), usual, false)
	if err != nil {
		return InFile(name, err)
	}
	defer c.Close()
	err = read(c)
	if c.Text != nil {
		err = cmp.Or(c.Text.Err(), err)
	}
	if err != nil {
		return InFile(name, err)
	}
	return nil
}

var nodesPart = regexp.MustCompile(`(?i)node|vertices|attributes|members`)

// LoadSheet reads the table of nodes in a file.
func LoadSheet(name, encoding string, isHeader func([]string) bool) (s table.Sheet, err error) {
	err = WithContent(name, encoding, nodesPart, func(c *Content) error {
		if c.Text == nil {
			return errors.New("this is a NumPy array, and a table is needed: save it as CSV, with the nodes' names")
		}
		if err := c.Select.Unused(); err != nil {
			return err
		}
		s, err = table.ReadSheet(c.Text, isHeader)
		return err
	})
	return s, err
}
