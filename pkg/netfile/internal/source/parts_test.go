package source

import (
	"archive/zip"
	"bytes"
	"io"
	"regexp"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
)

// partsOf packs members that each hold their own name. It returns each part as
// name=content, or the content and what is still selected if only one is read.
func partsOf(members, wanted string) (string, error) {
	var archive bytes.Buffer
	w := zip.NewWriter(&archive)
	for name := range strings.FieldsSeq(members) {
		io.WriteString(testkit.Must(w.Create(name)), name)
	}
	w.Close()
	c, err := Unpack(&archive, "x.zip", "", reading.Select(wanted), regexp.MustCompile("edges"), true)
	if err != nil {
		return "", err
	}
	defer c.Close()
	if c.Parts == nil {
		return "only " + string(testkit.Must(io.ReadAll(c.Text))) + "#" + c.Select.Wanted, nil
	}
	var parts []string
	for _, part := range c.Parts {
		content := testkit.Must(part.Open())
		parts = append(parts, part.Name+"="+string(testkit.Must(io.ReadAll(content.Text))))
		content.Close()
	}
	return strings.Join(parts, " "), nil
}

func TestParts(t *testing.T) {
	for _, c := range []struct{ members, wanted, want string }{
		{"d/b.csv d/a.txt README.md nodes.csv", "", "b=d/b.csv a=d/a.txt"},
		{"1990/e.csv 1991/e.csv", "all", "1990/e=1990/e.csv 1991/e=1991/e.csv"},
		{"a.csv a.txt", "", "a.csv=a.csv a.txt=a.txt"},
		{"0.5.csv 0.7", "", "0.5=0.5.csv 0.7=0.7"},
		{"members1.csv members2.csv", "", "members1=members1.csv members2=members2.csv"},
		{"a.csv b.csv c.csv", "c,a", "c=c.csv a=a.csv"},
		{"a.csv", "", "only a.csv#"},
		{"nodes.csv edges.csv", "", "only edges.csv#"},
		{"a.csv b.csv", "b,likes,helps", "only b.csv#likes,helps"},
		{"a.csv b.csv", "a,b,z", `"z" is none of the file's 2 members ("a.csv", "b.csv")`},
	} {
		got, err := partsOf(c.members, c.wanted)
		if err != nil {
			got = err.Error()
		}
		if got != c.want {
			t.Errorf("%q of %s gives %s, want %s", c.wanted, c.members, got, c.want)
		}
	}
}
