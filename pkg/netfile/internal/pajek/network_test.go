package pajek

import (
	"testing"

	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/readtest"
)

type options = reading.Options

func TestRelations(t *testing.T) {
	readtest.Run(t, Read, []readtest.Case{
		{Name: "they add up", File: "*Vertices 3 / 1 a / 2 b / 3 c / *Edges :1 likes / 1 2 / *Edges :2 helps / 2 3",
			Want: `[a-b b-c] … warning: 2 relations ("likes", "helps") … --layers parts`},
		{Name: "told to add up", File: "*Vertices 3 / 1 a / 2 b / 3 c / *Edges :1 likes / 1 2 / *Edges :2 helps / 2 3",
			Want: "[a-b b-c] … no warning", Options: options{Select: reading.Select("all")}},
		{Name: "as layers", File: "*Vertices 3 / 1 a / 2 b / 3 c / *Edges :1 likes / 1 2 / *Edges :2 helps / 2 3",
			Want: "likes[a-b] helps[b-c] … no added up", Options: options{Layers: "parts"}},
		{Name: "arcs in one layer", File: "*Vertices 3 / 1 a / 2 b / 3 c / *Edges :1 / 1 2 / *Arcs :2 / 2 3",
			Want: "1[a>b b>a] 2[b>c]", Options: options{Layers: "parts"}},
		{Name: "matrices as layers", File: "*Vertices 2 / *Matrix / 0 1 / 1 0 / *Matrix / 0 2 / 2 0",
			Want: "1[1-2] 2[1-2:2]", Options: options{Layers: "parts"}},
		{Name: "a node beyond the count", File: "*Vertices 1 / 2 b / *Edges", Want: "error: line 2 … not a node"},
	})
}

func TestInfomap(t *testing.T) {
	readtest.Run(t, Read, []readtest.Case{
		{Name: "links", File: "*Vertices 3 / 1 a / 2 b / 3 c / *Links / 1 2 0.5 / 2 3", Want: "[a-b:0.5 b-c]"},
		{Name: "told directed", File: "*Vertices 3 / 1 a / 2 b / 3 c / *Links 2 / 1 2 / 2 1", Want: "[a>b b>a]",
			Options: options{Directed: true}},
		{Name: "any numbers", File: `*Vertices / 0 "a b" 0.3 / 7 c / *Links / 0 7 / 7 9`, Want: "[a b-c c-9]"},
		{Name: "two modes", File: "*Vertices 3 / 1 a / 2 b / 3 c / *Bipartite 3 / 1 3 / 2 3 2", Want: "[a-c b-c:2]"},
		{Name: "an edge within a side", File: "*Vertices 3 / 1 a / 2 b / 3 c / *Bipartite 3 / 1 2",
			Want: "error: line 6 … one side"},
		{Name: "layers", File: "*Vertices 3 / 1 a / 2 b / 3 c / *Intra / # layer node node weight / 1 1 2 1 / 2 2 " +
			"3 4 / *Inter", Want: "1[a-b] 2[b-c:4]"},
		{Name: "one of the layers", File: "*Intra / 1 1 2 / 2 2 3", Want: "[2-3] … no 2[",
			Options: options{Select: reading.Select("2")}},
		{Name: "the long form", File: "*Multilayer / 1 1 1 2 3 / 2 2 2 3 1", Want: "1[1-2:3] 2[2-3]"},
		{Name: "edges between layers", File: "*Intra / 1 1 2 / *Inter / 1 1 2 0.5",
			Want: "error: line 4: edges between layers … *Inter"},
		{Name: "those in the long form", File: "*Multilayer / 1 1 2 2 1",
			Want: "error: line 2: edges between layers … *multilayer"},
		{Name: "with layers and without", File: "*Links / 1 2 / *Intra / 1 1 2", Want: "error: line 3 … both"},
		{Name: "states", File: "*Vertices 3 / 1 a / 2 b / 3 c / *States / 1 1", Want: "error:  … *States"},
		{Name: "half a line", File: "*Links / 1", Want: "error: line 2 … two nodes"},
	})
}
