package paper

import (
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/tripart-go/tripart/pkg/internal/testkit"
)

const someVotes = `"","Vote 1","Vote 2","Vote 3"
"ONE (D AL-1)",1,0,1
"TWO (R NY-2)",0,0,NA
`

// serve points the download at a loopback server, with an empty cache.
func serve(t *testing.T, handler http.HandlerFunc) (server *httptest.Server, cache string) {
	server, cache = httptest.NewServer(handler), filepath.Join(t.TempDir(), "cache")
	pin := houseFile
	houseFile = pinned{server.URL, digest([]byte(someVotes))}
	t.Setenv("TRIPART_CACHE", cache)
	t.Cleanup(func() { server.Close(); houseFile = pin })
	return server, cache
}

func TestDownloadOnceAndOnlyWhenAsked(t *testing.T) {
	var requests atomic.Int32
	serve(t, func(w http.ResponseWriter, _ *http.Request) {
		requests.Add(1)
		fmt.Fprint(w, someVotes)
	})
	if _, err := LoadHouse(""); !errors.Is(err, ErrNoHouse) || requests.Load() != 0 {
		t.Fatalf("before the download: %v, after %d requests", err, requests.Load())
	}
	testkit.Must(DownloadHouse(t.Context()))
	path := testkit.Must(DownloadHouse(t.Context()))
	if votes := testkit.Must(LoadHouse("")); votes.RollCalls() != 3 || requests.Load() != 1 {
		t.Errorf("%d roll calls after %d requests", votes.RollCalls(), requests.Load())
	}

	testkit.Must(0, os.WriteFile(path, []byte(strings.Replace(someVotes, "NA", "1", 1)), 0o666))
	if _, err := LoadHouse(""); !errors.Is(err, ErrNoHouse) {
		t.Errorf("a damaged copy gives %v", err)
	}
	testkit.Must(DownloadHouse(t.Context()))
	if _, err := LoadHouse(""); err != nil {
		t.Errorf("a new download does not mend the copy: %v", err)
	}
}

func TestFailedDownloadLeavesNothing(t *testing.T) {
	for cause, handler := range map[string]http.HandlerFunc{
		"404":     http.NotFound,
		"SHA-256": func(w http.ResponseWriter, _ *http.Request) { fmt.Fprint(w, "<html>Sign in</html>") },
		"cut off": func(w http.ResponseWriter, _ *http.Request) {
			w.Header().Set("Content-Length", fmt.Sprint(len(someVotes)))
			fmt.Fprint(w, someVotes[:20])
		},
		"SHA-256 is": func(w http.ResponseWriter, _ *http.Request) { // without end
			for err := error(nil); err == nil; {
				_, err = w.Write(make([]byte, 1<<16))
			}
		},
		"dial": nil,
	} {
		t.Run(cause, func(t *testing.T) {
			server, cache := serve(t, handler)
			if handler == nil {
				server.Close()
			}
			_, err := DownloadHouse(t.Context())
			for _, want := range []string{cause, "--house", server.URL} {
				if err == nil || !strings.Contains(err.Error(), want) {
					t.Errorf("the error %v does not say %q", err, want)
				}
			}
			if _, err := os.Stat(cache); err == nil {
				t.Error("something was left in the cache")
			}
		})
	}
}

func TestPinnedHashIsTheHouses(t *testing.T) {
	content := testkit.Must(os.ReadFile(testkit.Shared(t, "data/outside/rollcall/house85.csv")))
	if digest(content) != houseFile.sha256 || len(content) > maxDownload {
		t.Errorf("the House has %d bytes and the hash %s", len(content), digest(content))
	}
}
