package ipynb

import (
	"fmt"
	"regexp"
	"strings"
)

// maxBytes keeps a notebook quick to open on GitHub.
const maxBytes = 2_000_000

// localPath matches the usual places of a user's files.
var localPath = regexp.MustCompile(`(^|[\s"'=(])(/(home|Users|root|tmp|var|private|mnt|work)/|[A-Z]:\\Users)[^\s"']*`)

// Check reports why a notebook is not fit to commit: a cell that was not run,
// an error, a local path in an output, or its size. Folders are further paths
// that no output may name.
func (n *Notebook) Check(folders ...string) error {
	for _, c := range n.Cells {
		if err := c.check(folders); err != nil {
			return fmt.Errorf("cell %s %w", c.ID, err)
		}
	}
	content, err := n.Bytes()
	if err == nil && len(content) > maxBytes {
		err = fmt.Errorf("it has %d bytes, and may have %d", len(content), maxBytes)
	}
	return err
}

func (c Cell) check(folders []string) error {
	if c.Type == "code" && (len(c.Count) == 0 || string(c.Count) == "null") {
		return fmt.Errorf("was not run")
	}
	var failure, shown string
	for _, o := range c.Outputs {
		if o.Type == "error" || o.Stream == "stderr" { // GoNB reports a panic on stderr alone
			failure += "\n" + string(o.Text)
		}
		shown += "\n" + string(o.Text+"\n"+o.Data["text/markdown"]+"\n"+o.Data["text/html"])
	}
	if failure != "" {
		return fmt.Errorf("failed:%s", failure)
	}
	if path := localPath.FindString(shown); path != "" {
		return fmt.Errorf("shows the local path %s", strings.TrimSpace(path))
	}
	for _, folder := range folders {
		if len(folder) > 1 && strings.Contains(shown, folder) {
			return fmt.Errorf("shows the local path %s", folder)
		}
	}
	return nil
}
