package recognise

import (
	"fmt"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
)

func TestText(t *testing.T) {
	const layered = "1 1 2 1 / 1 2 3 1 / 2 1 3 1 / 2 2 1 1"
	for _, c := range []struct{ name, file, layers, want string }{
		{"Infomap's links", "# made by Infomap / *Links / 1 2", "", "pajek"},
		{"Infomap's layers", "*Intra / # layer node node / 1 1 2", "", "pajek"},
		{"a node with a star", "*links a / b c", "", "edgelist"},
		{"four rows with a column of layers", layered, "1", "edgelist"},
		{"observations", "a,b,c,d / .1,.2,.3,.4 / .5,.1,.2,.3 / .9,.8,.1,.2 / .3,.3,.2,.1 / .7,.1,.1,.6", "",
			"--correlate pearson"},
		{"observations with names", ",x,y,z / ann,.1,.2,.3 / bo,.5,.1,.2", "", "--correlate pearson"},
		{"a constant last variable", "a,b,c,d / 1,.2,.3, / .2,1,.4, / .3,.4,1, / ,,,", "", "matrix <nil> []"},
		{"a constant first variable", "a,b,c,d / ,,, / ,1,.2,.3 / ,.2,1,.4 / ,.3,.4,1", "", "matrix <nil> []"},
	} {
		in := text.Of([]byte(strings.ReplaceAll(c.file, " / ", "\n") + "\n"))
		found, err := Text(in, "", "", "", reading.Options{Layers: c.layers})
		if got := fmt.Sprint(found.Format, " ", err, " ", found.Notes); !strings.Contains(got, c.want) {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}
