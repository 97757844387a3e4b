package main

import (
	"encoding/json"
	"regexp"
	"strings"
	"testing"
)

func TestHelpGroupsTheFlags(t *testing.T) {
	stdout, _ := runStudy(t, 0, "", "detect --help")
	order := `(?s)Method flags:.*--effort.*--depth.*Output flags:.*--json.*--report.*Quality flags:.*--resolution.*` +
		`Reading flags:.*--weight.*Spectral method flags:.*--no-refine.*--normalise`
	if !regexp.MustCompile(order).MatchString(stdout) {
		t.Errorf("got\n%s", stdout)
	}
}

func TestTheResultNamesTheVersion(t *testing.T) {
	said, _ := runStudy(t, 0, "", "--version")
	stdout, _ := runStudy(t, 0, "", "detect data:path8 --json")
	var result struct{ Version string }
	if err := json.Unmarshal([]byte(stdout), &result); err != nil {
		t.Fatal(err)
	}
	if result.Version == "" || strings.TrimSpace(said) != "tripart version "+result.Version {
		t.Errorf("%q, but the result has %q", said, result.Version)
	}
}
