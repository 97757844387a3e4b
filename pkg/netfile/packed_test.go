package netfile

import (
	"archive/zip"
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"math"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/xuri/excelize/v2"
)

// zipped returns an archive of names and contents, given in turn.
func zipped(members ...string) string {
	var b bytes.Buffer
	w := zip.NewWriter(&b)
	for ; len(members) > 0; members = members[2:] {
		io.WriteString(testkit.Must(w.Create(members[0])), members[1])
	}
	w.Close()
	return b.String()
}

// claiming returns an archive whose members each claim to unpack to some size.
func claiming(size uint64, names ...string) string {
	var b bytes.Buffer
	w := zip.NewWriter(&b)
	for _, name := range names {
		io.WriteString(testkit.Must(w.CreateRaw(&zip.FileHeader{
			Name: name, CompressedSize64: 4, UncompressedSize64: size,
		})), "a b\n")
	}
	w.Close()
	return b.String()
}

// npyFile returns an array of float64 with a shape such as "2, 2".
func npyFile(shape string, values ...float64) string {
	header := fmt.Sprintf("{'descr': '<f8', 'fortran_order': False, 'shape': (%s), }\n", shape)
	content := binary.LittleEndian.AppendUint16([]byte("\x93NUMPY\x01\x00"), uint16(len(header)))
	content = append(content, header...)
	for _, x := range values {
		content = binary.LittleEndian.AppendUint64(content, math.Float64bits(x))
	}
	return string(content)
}

// csrFile returns a sparse matrix of two rows.
func csrFile(columns ...float64) string {
	layout := strings.Replace(npyFile(""), "<f8", "|S3", 1) + "csr"
	return zipped("format.npy", layout, "shape.npy", npyFile("2,", 2, 2), "indptr.npy", npyFile("3,", 0, 1, 2),
		"indices.npy", npyFile("2,", columns...), "data.npy", npyFile("2,", 3, 3))
}

// book returns a workbook with sheets of the given names, each with one edge.
func book(sheets ...string) string {
	f := excelize.NewFile()
	for k, name := range sheets {
		testkit.Must(f.NewSheet(name))
		f.SetSheetRow(name, "B2", &[]any{"from", "to", "weight"})
		f.SetSheetRow(name, "B3", &[]any{"#a", "b, c", k + 2})
	}
	return testkit.Must(f.WriteToBuffer()).String()
}

// rewritten returns an archive with a change to the members whose names hold a word.
func rewritten(archive, word string, change func(string) string) string {
	var members []string
	for _, m := range testkit.Must(zip.NewReader(strings.NewReader(archive), int64(len(archive)))).File {
		content := string(testkit.Must(io.ReadAll(testkit.Must(m.Open()))))
		if strings.Contains(m.Name, word) {
			content = change(content)
		}
		members = append(members, m.Name, content)
	}
	return zipped(members...)
}

// bzipped is "a b\n", as the standard library cannot pack it.
const bzipped = "\x42\x5a\x68\x39\x31\x41\x59\x26\x53\x59\x0a\xe4\xec\xc4\x00\x00\x01\x51\x00\x00\x10\x40\x00\x30\x00\x20\x00\x21\x9a\x68\x33\x4d\x17\x3c\x5d\xc9\x14\xe1\x42\x40\x2b\x93\xb3\x10"

func packedFiles() []example {
	two := zipped("a.txt", "a b\n", "data/c.txt", "c d\n")
	return []example{
		{"bzip2", bzipped, "a-b", usual},
		{"truncated bzip2", bzipped[:30], "error: bzip2 data is truncated", usual},
		{"one member", zipped("README.txt", "x", "__MACOSX/._g.lgl", "x", "d/", "", "d/g.lgl.gz", packed("# a\nb\n")),
			"a-b // LGL", usual},
		{"two members", two, `error: "a.txt", "data/c.txt" … --select a.txt`, usual},
		{"by name", two, "c-d", Settings{Select: "C"}},
		{"by number", two, "c-d", Settings{Select: "2"}},
		{"no such member", two, `error: "e" is none … "a.txt"`, Settings{Select: "e"}},
		{"edges beside nodes", zipped("nodes.csv", "id\na\n", "edges.csv", "a,b\n"),
			`a-b // "nodes.csv" … "edges.csv" was read`, usual},
		{"a relation in a member", zipped("x.sif", "a x b\nb y c\n", "notes.txt", "n"), "error: --select x.sif,x", usual},
		{"an empty archive", zipped(), "error: no data files", usual},
		{"a truncated archive", two[:len(two)-9], "error: truncated or damaged", usual},
		{"a wrong checksum", claiming(3, "a"), "error: truncated or damaged", usual},
		{"a bomb", claiming(1<<30, "a"), "error: 400 times", usual},
		{"an oversized member", claiming(1<<63, "a"), "error: limit of 64 GiB", usual},
		{"too many layers", packed(packed(packed(packed("a b\n")))), "error: limit of 3 times", usual},

		{"a sheet", book("Ties"), "#a-b, c:2", usual},
		{"two sheets", book("May", "June 2"), `error: 2 sheets ("May", "June 2") … --select May`, usual},
		{"a sheet beside its description", book("Read me", "May"), `#a-b, c:3 // "May" was read`, usual},
		{"a chosen sheet", book("May", "June 2"), "#a-b, c:3", Settings{Select: "june 2"}},
		{"a sheet in an archive", zipped("a.xlsx", book("x", "y"), "b.csv", ""), "#a-b, c:3", Settings{Select: "a,y"}},
		{"an empty workbook", book(), "error: no sheet", usual},
		{"a cut sheet", rewritten(book("x"), "sheet2", func(s string) string {
			return s[:strings.Index(s, `<row r="3"`)]
		}), "error: damaged", usual},
		{"an oversized workbook", claiming(2<<30, "[Content_Types].xml"), "error: limit of 1 GiB", usual},
		{"OpenDocument", zipped("mimetype", "", "content.xml", ""), "error: save it as .xlsx", usual},

		{"an array", npyFile("2, 2", 0, 3, 3, 0), "1-2:3 // NumPy", usual},
		{"a list in an array", npyFile("3, 2", 0, 1, 1, 2, 2, 5), "0-1 1-2 2-5", usual},
		{"points in an array", npyFile("3, 2", 0, 1, 1, 2.5, 2, 5), "error: 2.5 cannot be a node", usual},
		{"an oblong array", npyFile("1, 4", 0, 1, 0, 0), "error: --format incidence", usual},
		{"a stack without edges", npyFile("1, 1, 1", 0), "error: no layer has any edges", usual},
		{"infinity in an array", npyFile("2, 2", 0, math.Inf(1), 3, 0), "error: [0, 1] is +Inf", usual},
		{"a truncated array", npyFile("2, 2", 0, 3, 3), "error: truncated", usual},
		{"a false shape", npyFile("40000, 40000", 1), "error: truncated", usual},
		{"a vast shape", npyFile("4000000000, 4000000000"), "error: ", usual},
		{"a vast header", "\x93NUMPY\x02\x00\xff\xff\xff\xff{", "error: header is damaged", usual},
		{"a pickle in an array", strings.Replace(npyFile(""), "<f8", "|O8", 1), "error: pickled", usual},
		{"a sparse matrix", csrFile(1, 0), "1-2:3", usual},
		{"a column outside it", csrFile(1, 7), "error: [1, 7] is outside", usual},

		{"Matlab", "MATLAB 5.0 MAT-file, Platform", "error: Matlab … writematrix(", usual},
		{"R's .rds", packed("X\n\x00\x00\x00\x03"), "error: .rds … write_graph(readRDS(", usual},
		{"R's .RData", packed("RDX3\nX\n"), "error: .RData … write.csv(", usual},
		{"a pickle", "\x80\x04\x95", "error: pickle", usual},
	}
}

func TestPackedFiles(t *testing.T) {
	checkAll(t, "file", packedFiles())
	example{"packed by xz", "\xfd7zXZ", "error: .rds file", usual}.check(t, "g.RDS")
	example{"text called .mat", "0 1 1\n1 0 1\n1 1 0\n", "1-2 1-3 2-3", usual}.check(t, "g.mat")
}

func TestPartsOfCompanionFiles(t *testing.T) {
	dir := t.TempDir()
	path := save(t, dir, "all.zip",
		zipped("edges.csv", "a,b\n", "nodes.csv", "id,g\na,x\nb,y\n", "more.csv", "id,g\na,z\nb,z\n"))
	for table, want := range map[string]string{path: "[x y]", path + "#more": "[z z]"} {
		if net, _, err := Load(path, Settings{Nodes: table}); err != nil || fmt.Sprint(net.Attribute("g")) != want {
			t.Errorf("%s: %v", table, err)
		}
	}
	net := testkit.Must(Read(path))
	_, err := ReadPartition(path, net)
	fails(t, err, "3 members … all.zip#edges.csv")
	if p, err := ReadPartition(path+"#more.csv", net); err != nil || p.Count() != 1 {
		t.Errorf("the chosen partition is %v, %v", p, err)
	}
}

func TestNilAndZeroValues(t *testing.T) {
	path := filepath.Join(t.TempDir(), "p.csv")
	_, _, err := Decode(nil, "", usual)
	fails(t, err, "no reader")
	_, err = NewRecord(nil)
	fails(t, err, "no result")
	_, err = ReadPartition("testdata/v1.csv", nil)
	fails(t, err, "no network")
	_, err = ReadPartition("testdata/v1.csv", new(network.Network))
	fails(t, err, "5 unknown nodes")
	fails(t, WritePartition(path, nil, nil), "no network")
	fails(t, (*Record)(nil).Save(path), "no record")
	fails(t, new(Record).Save(path), "no network")
	for _, extension := range []string{".csv", ".xlsx", ".clu", ".graphml"} {
		if err := WritePartition(path+extension, new(network.Network), nil); err != nil {
			t.Errorf("an empty network as %s: %v", extension, err)
		}
	}
	mentions(t, "a zero summary", Summary{}.String()+(*Record)(nil).Caveat(path), "0 nodes")
}
