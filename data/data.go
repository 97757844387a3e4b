// Package data embeds the networks that ship with Tripart. README.md in this
// folder credits their sources. To use one, call netfile.Read("data:karate").
package data

import (
	"embed"
	"io/fs"
	"strings"
)

//go:embed *.csv
var files embed.FS

// Names lists the shipped networks in alphabetical order.
func Names() []string {
	entries, _ := files.ReadDir(".") // the root of an embed.FS always exists
	var names []string
	for _, e := range entries {
		if !strings.HasSuffix(e.Name(), ".nodes.csv") {
			names = append(names, strings.TrimSuffix(e.Name(), ".csv"))
		}
	}
	return names
}

// Files holds NAME.csv for each network, and NAME.nodes.csv where its groups are known.
func Files() fs.FS { return files }
