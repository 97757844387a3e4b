package netfile

import "testing"

var gmlFiles = []example{
	{"a line before graph", "Creator \"graph [ x\"\nVersion 1\ngraph\n[\n node [ id 1 label \"a\" ]\n" +
		" node [ id 2 label \"b\" ]\n edge [ source 1 target 2 ]\n]\n", "a-b", usual},
	{"a title with an odd quote", "5\" disks\nGRAPH [ NODE [ ID 1 ] Node [ Id 2 ] EDGE [ SOURCE 1 TARGET 2 ] ]",
		"1-2", usual},
	{"ids without labels", "graph [ node [ id 1 ] node [ id 2 ] edge [ source 2 target 1 ] ]", "1-2", usual},
	{"repeated labels", `graph [ node [ id 4 label "a" ] node [ id 5 label "a" ] node [ id 6 ] edge [ source 4 ` +
		`target 5 ] ]`, "a (4)-a (5) 6 // share labels", usual},
	{"weights under value", "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 value 2.5 ] ]",
		`1-2:2.5 // "value"`, usual},
	{"weight before value", "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 value 2.5 weight 3 ] ]",
		"1-2:3", usual},
	{"a chosen attribute", "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 km 7 weight 3 ] ]", "1-2:7",
		Settings{Weight: "km"}},
	{"a repeat with no multigraph flag", "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] edge [ " +
		"source 1 target 2 ] ]", "1-2:2 // 1 repeat", usual},
	{"nested attributes", `graph [ node [ graphics [ id 9 label "x" Line [ a 1 ] ] id 1 ] node [ id 2 ] edge [ ` +
		`graphics [ source 7 weight 9 ] source 1 target 2 ] ]`, "1-2", usual},
	{"directed, said last", "graph [ node [ id 1 ] node [ id 2 ] edge [ source 2 target 1 ] directed 1 ]", "2>1", usual},
	{"told undirected", "graph [ node [ id 1 ] node [ id 2 ] directed 1 edge [ source 2 target 1 ] ]", "1-2",
		Settings{Undirected: true}},
	{"undirected, told directed", "graph [ node [ id 1 ] node [ id 2 ] directed 0 edge [ source 2 target 1 ] ]",
		"1>2 2>1", Settings{Directed: true}},
	{"edges first, and comments", "# graph [\ngraph[edge[source \"x\" target y]# ]\n" +
		"node[id x label \"R&D &quot;&#233;&quot; [#]\"]node[id y name \"n\"]]", `R&D "é" [#]-n`, usual},
	{"NaN", "graph [ node [ id 1 ] node [ id 2 ] \nedge [ source 1 target 2\nweight NAN ] ]",
		"error: line 3 … finite", usual},
	{"an unknown node", "graph [ node [ id 1 ] node [ id 2 ] \nedge [ source 1 target 3 ] ]", `error: line 2 … "3"`, usual},
	{"a repeated id", "graph [ node [ id 1 ] node [ id 2 ] node [ id 2 ] ]", "error: two nodes", usual},
	{"truncated", "graph [ node [ id 1 ]\nnode [ id 2 ]\n", "error: truncated", usual},
	{"a bracket too many", "graph [ node [ id 1 ] node [ id 2 ] ] edge [ source 1 target 2 ]",
		"error: outside the graph", usual},
	{"two graphs", "graph [ node [ id 1 ] node [ id 2 ]  ]graph [ node [ id 1 ] node [ id 2 ]  ]",
		"error: second graph", usual},
}

var xmlFiles = []example{
	{"no namespace", `<graphml><graph edgedefault="undirected"><node id="a"/><node id="b"/><edge source="a" ` +
		`target="b"></edge></graph></graphml>`, "a-b", usual},
	{"a prefixed namespace",
		`<?xml version="1.0"?><!-- x --><g:graphml xmlns:g="http://graphml.graphdrawing.org/xmlns"><g:graph ` +
			`edgedefault="directed"><g:node id="a"/><g:node id="b"/><g:edge source="b" ` +
			`target="a"/></g:graph></g:graphml>`, "b>a", usual},
	{"a key without a name",
		`<graphml><key id="weight" for="edge"/><graph edgedefault="undirected"><node id="a"/><node id="b"/><edge ` +
			`source="a" target="b"><data key="weight">2</data></edge></graph></graphml>`, "a-b:2", usual},
	{"a key without a type",
		`<graphml><key id="d0" attr.name="Weight"/><graph edgedefault="undirected"><node id="a"/><node id="b"/><edge ` +
			`source="a" target="b"><data key="d0"> 2.5 </data></edge></graph></graphml>`, "a-b:2.5", usual},
	{"a key with neither", `<graphml><key id="d0" for="edge"/><graph edgedefault="undirected"><node id="a"/><node ` +
		`id="b"/><edge source="a" target="b"><data key="d0">2</data></edge></graph></graphml>`, `a-b // "d0"`, usual},
	{"a default weight",
		`<graphml><key id="d0" for="edge" attr.name="weight"><default>3</default></key><graph ` +
			`edgedefault="undirected"><node id="a"/><node id="b"/><edge source="a" target="b"></edge><edge ` +
			`source="a" target="b"><data key="d0">2</data></edge></graph></graphml>`, "a-b:5", usual},
	{"igraph's names", `<graphml><key id="v_name" for="node" attr.name="name"/><graph><node id="n0"><data ` +
		`key="v_name">a &amp; b</data></node></graph></graphml>`, "a & b", usual},
	{"yEd's labels",
		`<graphml xmlns:y="y"><graph><node id="n0"><data ` +
			`key="d6"><y:ShapeNode><y:NodeLabel>a<y:Model/></y:NodeLabel></y:ShapeNode></data></node></graph></graphml>`, "a", usual},
	{"a nested graph", `<graphml><graph edgedefault="undirected"><node id="a"/><node id="b"/><node ` +
		`id="g"><graph><node id="c"/><edge source="c" target="a"/></graph></node></graph></graphml>`, "a-c b g", usual},
	{"mixed", `<graphml><graph edgedefault="undirected"><node id="a"/><node id="b"/><node id="c"/><edge source="b" ` +
		`target="c" directed="true"/><edge source="a" target="b"></edge></graph></graphml>`, "a>b b>a b>c", usual},
	{"a declared encoding", `<?xml version="1.0" encoding="ISO-8859-2"?><graphml><graph><node id="` + "\xa3" +
		`"/></graph></graphml>`, "Ł", usual},
	{"NaN", "<graphml><graph edgedefault=\"undirected\"><node id=\"a\"/><node id=\"b\"/>\n<edge source=\"a\" " +
		"target=\"b\"><data key=\"weight\">NaN</data></edge></graph></graphml>", "error: line 2 … finite", usual},
	{"an unknown node", `<graphml><graph edgedefault="undirected"><node id="a"/><node id="b"/><edge source="a" ` +
		`target="c"/></graph></graphml>`, `error: "c"`, usual},
	{"a hyperedge", `<graphml><graph edgedefault="undirected"><node id="a"/><node ` +
		`id="b"/><hyperedge/></graph></graphml>`, "error: hyperedges", usual},
	{"two graphs", "<graphml><graph/><graph/></graphml>", "error: second graph", usual},
	{"truncated", `<graphml><graph edgedefault="undirected"><node id="a"/><node id="b"/><edge source="a" ` +
		`target="b"></edge></graph>`, "error: truncated", usual},
	{"a defined entity", `<!DOCTYPE graphml [<!ENTITY x "y">]><graphml><graph><node id="&x;"/></graph></graphml>`,
		"error: entity", usual},
	{"a later version", `<graphml><graph><data key="tripart_format_version">3</data></graph></graphml>`,
		"error: later release", usual},

	// GEXF.
	{"version 1.2",
		`<gexf xmlns="http://www.gexf.net/1.2draft"><graph><nodes><node id="0" label="a"/><node id="1" ` +
			`label="b"/><node id="2"/></nodes><edges><edge source="0" target="1" weight="2"/><edge source="1" ` +
			`target="2"/><edge source="0" target="2" weight="0"/></edges></graph></gexf>`, "a-b:2 b-2", usual},
	{"a weight as attvalue",
		`<gexf><graph defaultedgetype="directed"><attributes class="edge"><attribute id="0" ` +
			`title="value"><default>4</default></attribute></attributes><nodes><node id="a"/><node ` +
			`id="b"/></nodes><edges><edge source="a" target="b"><attvalues><attvalue for="0" ` +
			`value="3"/></attvalues></edge><edge source="b" target="a"/></edges></graph></gexf>`, "a>b:3 b>a:4", usual},
	{"truncated GEXF", `<gexf><graph><nodes><node id="a"/></nodes>`, "error: truncated", usual},
}

func TestGML(t *testing.T) { checkAll(t, "net", gmlFiles) }

func TestGraphMLAndGEXF(t *testing.T) { checkAll(t, "net", xmlFiles) }
