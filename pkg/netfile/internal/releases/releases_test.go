// Package releases guards the promise that a file which a release read rightly is
// still read, and read alike. testdata holds what each release gave for some
// thousands of generated tables and for the shared files. testdata/record adds a release.
package releases

import (
	"compress/gzip"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/netfile"
)

// record is a line of a release's file.
type record struct{ release, name, reading string }

// recorded returns the lines of each release: first the tables, and then the files.
func recorded(t *testing.T) (releases [][]record) {
	for _, path := range testkit.Must(filepath.Glob("testdata/*.tsv.gz")) {
		f := testkit.Must(os.Open(path))
		content := testkit.Must(io.ReadAll(testkit.Must(gzip.NewReader(f))))
		f.Close()
		var records []record
		for line := range strings.Lines(string(content)) {
			name, reading, _ := strings.Cut(strings.TrimSpace(line), "\t")
			records = append(records, record{strings.TrimSuffix(filepath.Base(path), ".tsv.gz"), name, reading})
		}
		releases = append(releases, records)
	}
	if len(releases) == 0 {
		t.Fatal("no release is recorded")
	}
	return releases
}

// corrections returns the pairs of a release and a file or table that testdata/corrected.txt lists.
func corrections() map[[2]string]bool {
	listed := map[[2]string]bool{}
	for line := range strings.Lines(string(testkit.Must(os.ReadFile("testdata/corrected.txt")))) {
		releases, names, _ := strings.Cut(line, ":")
		if strings.HasPrefix(line, "#") {
			continue
		}
		for _, release := range strings.Fields(releases) {
			for _, name := range strings.Fields(names) {
				listed[[2]string{release, name}] = true
			}
		}
	}
	return listed
}

// A release read a table rightly if it gave the network that the table was made from.
func TestTablesThatAReleaseReadRightly(t *testing.T) {
	t.Parallel()
	releases, corrected := recorded(t), corrections()
	step := 1
	if testing.Short() {
		step = 10
	}
	guarded := 0
	for seed := 0; seed < tables; seed += step {
		table := ordinaryTable(seed)
		text, right := table.text(), reading(table.network())
		by := ""
		for _, records := range releases {
			r := records[seed]
			if r.name != checksum(text) {
				t.Fatalf("table %d is not the one that %s read: run testdata/record", seed, r.release)
			}
			if r.reading == right && !corrected[[2]string{r.release, strconv.Itoa(seed)}] {
				by += " " + r.release
			}
		}
		if by == "" {
			continue
		}
		guarded++
		net, err := decode(text)
		if got := reading(net, err); got != right {
			t.Errorf("table %d gave %s in%s, and now %s (%v):\n%.150s", seed, right, by, got, err, text)
		}
	}
	t.Logf("%d tables are guarded", guarded)
	if guarded*step < tables*9/10 {
		t.Error("the releases read too few of the tables rightly, so these are not ordinary")
	}
}

// A release read a shared file rightly unless testdata/corrected.txt says otherwise.
func TestFilesThatAReleaseRead(t *testing.T) {
	t.Parallel()
	data, corrected := testkit.Shared(t, "data"), corrections()
	now := map[string]string{}
	for _, records := range recorded(t) {
		for _, r := range records[tables:] {
			large := strings.HasPrefix(r.name, "bench/") || strings.HasPrefix(r.name, "outside/")
			if r.reading == refused || corrected[[2]string{r.release, r.name}] || large && testing.Short() {
				continue
			}
			if now[r.name] == "" {
				now[r.name] = reading(netfile.Read(filepath.Join(data, r.name)))
			}
			if now[r.name] != r.reading {
				t.Errorf("%s gave %s in %s, and now %s", r.name, r.reading, r.release, now[r.name])
			}
		}
	}
}
