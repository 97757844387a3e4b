package paper

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"time"

	"github.com/tripart-go/tripart/pkg/internal/atomicfile"
	"github.com/tripart-go/tripart/pkg/netfile"
	"github.com/tripart-go/tripart/pkg/rollcall"
)

// pinned is a file on the web with known content.
type pinned struct{ address, sha256 string }

// houseFile is a vote matrix made from Voteview's hou85kh.ord. It states no
// licence, so it is not shipped.
var houseFile = pinned{
	address: "https://raw.githubusercontent.com/m-clark/Datasets/078cda032cde5adba2e1b794db06ef0b5b194aad/rollcall/85th%20U.S.%20House%20of%20Representatives.csv",
	sha256:  "ee299eabf1eb57250ee9a61783205379288ac674a68820174b5422c7d822fd7d",
}

const (
	maxDownload     = 4 << 20 // bytes: some twenty times the file
	downloadTimeout = 2 * time.Minute
)

// ErrNoHouse is LoadHouse's error when no file is given and none is cached.
var ErrNoHouse = errors.New("the 85th House is not shipped: run `tripart reproduce --download` once, or give " +
	"a file of its votes")

// LoadHouse reads the votes of the 85th House from a file in any roll-call
// format. If path is empty, it reads the copy that DownloadHouse cached; without
// an intact one it returns ErrNoHouse. It never uses the network.
func LoadHouse(path string) (*rollcall.Votes, error) {
	if path == "" {
		cached, intact := houseFile.cached()
		if !intact {
			return nil, ErrNoHouse
		}
		path = cached
	}
	return netfile.ReadVotes(path, netfile.Settings{})
}

// DownloadHouse fetches the votes of the 85th House from a pinned address, unless
// they are cached already, and returns the path of the copy. The cache is the
// folder that TRIPART_CACHE names, or else "tripart" in os.UserCacheDir. Nothing
// is kept unless its SHA-256 is right.
func DownloadHouse(ctx context.Context) (string, error) {
	path, ok := houseFile.cached()
	if ok {
		return path, nil
	}
	if path == "" {
		return "", errors.New("there is no cache folder to download the 85th House to: name one in TRIPART_CACHE")
	}
	if err := houseFile.download(ctx, path); err != nil {
		return "", fmt.Errorf("downloading the 85th House: %w\nNothing was kept. Try again, or save this file some "+
			"other way and give it with --house:\n%s", err, houseFile.address)
	}
	return path, nil
}

// cached returns where the copy belongs, or "", and whether it is there and intact.
func (f pinned) cached() (path string, ok bool) {
	dir := os.Getenv("TRIPART_CACHE")
	if dir == "" {
		base, err := os.UserCacheDir()
		if err != nil {
			return "", false
		}
		dir = filepath.Join(base, "tripart")
	}
	path = filepath.Join(dir, "house85.csv")
	content, err := os.ReadFile(path)
	return path, err == nil && digest(content) == f.sha256
}

func digest(content []byte) string { return fmt.Sprintf("%x", sha256.Sum256(content)) }

func (f pinned) download(ctx context.Context, path string) error {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, f.address, nil)
	if err != nil {
		return err
	}
	response, err := (&http.Client{Timeout: downloadTimeout}).Do(request)
	if err != nil {
		return errors.Unwrap(err) // the cause, without the address
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusOK {
		return fmt.Errorf("the server answered %s", response.Status)
	}
	content, err := io.ReadAll(io.LimitReader(response.Body, maxDownload))
	if err != nil {
		return fmt.Errorf("cut off after %d bytes: %w", len(content), err)
	}
	if got := digest(content); got != f.sha256 {
		return fmt.Errorf("its SHA-256 is %s, not %s", got, f.sha256)
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	return atomicfile.WriteFile(path, content)
}
