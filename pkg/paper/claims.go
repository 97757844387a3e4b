// Package paper recomputes the figures and results of T. Richardson, P. J. Mucha
// and M. A. Porter, "Spectral tripartitioning of networks", Phys. Rev. E 80,
// 036111 (2009), and sets them beside the printed values.
//
// MethodClaims, BrigadeClaims, CoauthorshipClaims and HouseClaims each check one
// part of the paper. Figure1 to Figure4 and HouseFigure draw. Reproduce does it all.
package paper

import (
	"fmt"
	"strings"

	"github.com/tripart-go/tripart/pkg/study"
)

// Verdict is the outcome of comparing a claim with what we compute.
type Verdict string

const (
	// Holds means that we get what the paper states, to every printed digit.
	Holds Verdict = "holds"
	// Differs means that we do not, in just the way that the claim's note explains.
	Differs Verdict = "differs"
	// Illustration marks a figure whose network the paper does not name.
	// Ours shows the same idea on another, and checks no value.
	Illustration Verdict = "illustration"
	// Beyond marks a finding of our own, which the paper does not state, and which came out as described.
	Beyond Verdict = "beyond the paper"
	// Mismatch is anything else: a fault in the code, or other data.
	Mismatch Verdict = "MISMATCH"
)

// Claim is one statement, checked.
type Claim struct {
	Statement   string
	Paper, Ours string
	Verdict     Verdict
	Note        string // how it was checked, or why it differs
}

// Section is the claims of one part of the paper.
type Section struct {
	Name   string // as in the names of its files: method, brigades, coauthorship or house
	Title  string
	Claims []Claim
}

// claims returns none for a nil section.
func (s *Section) claims() []Claim {
	if s == nil {
		return nil
	}
	return s.Claims
}

// Table has a row for each claim.
func (s *Section) Table() *study.Table {
	t := study.NewTable("claim", "paper", "ours", "verdict", "note")
	for _, c := range s.claims() {
		t.Add(study.Text(c.Statement), study.Text(c.Paper), study.Text(c.Ours), study.Text(string(c.Verdict)),
			study.Text(c.Note))
	}
	return t
}

// Markdown returns the table as GitHub and Jupyter draw it.
func (s *Section) Markdown() string { return s.Table().Markdown() }

func (s *Section) page() string {
	return fmt.Sprintf("# %s\n\n%s.\n\n%s", s.Title, s, s.Markdown())
}

// Count returns the number of claims with a verdict.
func (s *Section) Count(v Verdict) (n int) {
	for _, c := range s.claims() {
		if c.Verdict == v {
			n++
		}
	}
	return n
}

// String counts the verdicts, as in "12 claims: 11 hold, 1 differs".
func (s *Section) String() string {
	if len(s.claims()) == 0 {
		return "no claims"
	}
	plural := map[Verdict]string{Holds: "hold", Differs: "differ", Illustration: "illustrations"}
	var parts []string
	for _, v := range []Verdict{Holds, Differs, Illustration, Beyond, Mismatch} {
		switch n := s.Count(v); {
		case n > 1 && plural[v] != "":
			parts = append(parts, fmt.Sprint(n, " ", plural[v]))
		case n > 0:
			parts = append(parts, fmt.Sprint(n, " ", v))
		}
	}
	return fmt.Sprintf("%d claims: %s", len(s.Claims), strings.Join(parts, ", "))
}

// claim holds if the condition does.
func claim(statement, printed, ours string, holds bool) Claim {
	c := Claim{Statement: statement, Paper: printed, Ours: ours, Verdict: Mismatch}
	if holds {
		c.Verdict = Holds
	}
	return c
}

// exact holds if ours reads as the printed value does.
func exact(statement, printed, ours string) Claim {
	return claim(statement, printed, ours, ours == printed)
}

// illustration is a figure drawn on a network of our choice, which must show what the paper's does.
func illustration(statement, printed, ours string, shows bool) Claim {
	c := claim(statement, printed, ours, false)
	if shows {
		c.Verdict = Illustration
	}
	return c.noting("The paper does not name its network, so there is no value to check. This is Zachary's karate club.")
}

// beyond is a finding of our own, which stands if the condition does.
func beyond(statement, ours string, stands bool) Claim {
	c := claim(statement, "not stated", ours, false)
	if stands {
		c.Verdict = Beyond
	}
	return c
}

// unless excuses a mismatch, but only where the computation bears the reason out.
func (c Claim) unless(explained bool, reason string) Claim {
	if c.Verdict == Mismatch && explained {
		c.Verdict = Differs
		c.Note = reason
	}
	return c
}

func (c Claim) noting(note string) Claim {
	c.Note = note
	return c
}
