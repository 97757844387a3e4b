// Package ipynb reads and writes the part of Jupyter's notebook format, version
// 4, that our notebooks use. What it leaves out, such as execution times, is
// what would change from run to run.
package ipynb

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
)

// Notebook is a .ipynb file. Fields are in the order that Jupyter writes them.
type Notebook struct {
	Cells    []Cell `json:"cells"`
	Metadata struct {
		Kernel   map[string]string `json:"kernelspec"`
		Language struct {
			Extension string `json:"file_extension"`
			Name      string `json:"name"`
		} `json:"language_info"`
	} `json:"metadata"`
	Format int `json:"nbformat"`
	Minor  int `json:"nbformat_minor"`
}

// Cell is Markdown or code.
type Cell struct {
	Type     string          `json:"cell_type"`
	Count    json.RawMessage `json:"execution_count,omitempty"`
	ID       string          `json:"id,omitempty"`
	Metadata struct {
		Tags []string `json:"tags,omitempty"`
	} `json:"metadata"`
	Outputs []Output `json:"outputs,omitzero"`
	Source  Text     `json:"source"`
}

// Tagged reports whether the cell has a tag.
func (c Cell) Tagged(tag string) bool { return slices.Contains(c.Metadata.Tags, tag) }

// Output is a display, by MIME type, or printed text.
type Output struct {
	Data     map[string]Text `json:"data,omitempty"`
	Metadata *struct{}       `json:"metadata,omitempty"`
	Stream   string          `json:"name,omitempty"` // stdout or stderr
	Type     string          `json:"output_type"`
	Text     Text            `json:"text,omitempty"`
}

// Text is a string, which the format may hold as a list of lines.
type Text string

// UnmarshalJSON takes a string or a list of lines.
func (t *Text) UnmarshalJSON(b []byte) error {
	var lines []string
	if json.Unmarshal(b, &lines) != nil {
		return json.Unmarshal(b, (*string)(t))
	}
	*t = Text(strings.Join(lines, ""))
	return nil
}

// MarshalJSON gives a list of lines, so that a change shows well in a diff.
func (t Text) MarshalJSON() ([]byte, error) {
	if lines := slices.Collect(strings.Lines(string(t))); len(lines) > 1 {
		return encode(lines)
	}
	return encode(string(t))
}

// Parse reads a notebook.
func Parse(content []byte) (*Notebook, error) {
	var n Notebook
	if err := json.Unmarshal(content, &n); err != nil {
		return nil, fmt.Errorf("not a notebook: %w", err)
	}
	return &n, nil
}

// Bytes returns the notebook as a file.
func (n *Notebook) Bytes() ([]byte, error) { return encode(n) }

func encode[T *Notebook | string | []string](v T) ([]byte, error) {
	var b bytes.Buffer
	e := json.NewEncoder(&b)
	e.SetEscapeHTML(false)
	e.SetIndent("", " ")
	err := e.Encode(v)
	return b.Bytes(), err
}
