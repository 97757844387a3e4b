package adjacency

import (
	"testing"

	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/readtest"
)

type options = reading.Options

func TestSIF(t *testing.T) {
	readtest.Run(t, ReadSIF, []readtest.Case{
		{Name: "two types", File: "a pp b / b pd c", Want: "error:  … --select pp … --layers parts",
			Options: options{Select: reading.Select("")}},
		{Name: "as layers", File: "a pp b c / b pd c / b pp a", Want: "pp[a-b a-c] pd[b-c] … read once",
			Options: options{Layers: "parts"}},
		{Name: "opposite edges in two layers", File: "a pp b / b pd a", Want: "pp[a-b] pd[b-a] … no read once",
			Options: options{Layers: "parts"}},
		{Name: "told directed", File: "a pp b / b pp a", Want: "[a>b b>a]", Options: options{Directed: true}},
	})
}

func TestLists(t *testing.T) {
	readtest.Run(t, Read, []readtest.Case{
		{Name: "an edge that both ends list", File: "a b c / b a / c", Want: "[a-b a-c] … read once"},
		{Name: "a table with gaps", File: "id,pal1,pal2 / 1,2,3.0 / 2,3,NA / 4,1,", Want: "[1-2 1-3 1-4 2-3]",
			Options: options{Header: true}},
		{Name: "blocks with weights", File: "a 1 / b {'weight': 2} / b 0", Want: "[a-b:2]"},
	})
}
