package study

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/tripart-go/tripart/internal/words"
	"golang.org/x/text/unicode/norm"
)

// LaTeX returns a tabular environment that needs no package. Greek is set as
// mathematics. Under pdfLaTeX, a character that the document has not declared shows
// as its number, such as [U+6587].
func (t *Table) LaTeX() string {
	lines, numeric := t.grid(Cell.latex)
	align(lines, numeric)
	var b strings.Builder
	b.WriteString("\\begin{tabular}{" + alignments(numeric, "l", "r") + "}\n\\hline\n")
	for i, line := range lines {
		b.WriteString(strings.Join(line, " & ") + " \\\\\n")
		if i == 0 {
			b.WriteString("\\hline\n")
		}
	}
	b.WriteString("\\hline\n\\end{tabular}\n")
	if strings.Contains(b.String(), `\tripartchar{`) {
		return latexCharMacro + b.String()
	}
	return b.String()
}

func (c Cell) latex() string {
	s := c.text
	if digits, negative := strings.CutPrefix(s, "-"); c.number && negative {
		s = "−" + digits
	}
	s = escapeLaTeX(s)
	if !c.bold {
		return s
	}
	if strings.Contains(s, "$") {
		s = `\boldmath{}` + s // \textbf does not reach into mathematics
	}
	return `\textbf{` + s + `}`
}

// A bracket or star that starts a row would be read as part of the \\ before it.
var latexEscapes = strings.NewReplacer(
	`\`, `\textbackslash{}`, `&`, `\&`, `%`, `\%`, `$`, `\$`, `#`, `\#`, `_`, `\_`, `{`, `\{`, `}`, `\}`,
	`~`, `\textasciitilde{}`, `^`, `\textasciicircum{}`, `<`, `\textless{}`, `>`, `\textgreater{}`, `|`, `\textbar{}`,
	`[`, `{[}`, `]`, `{]}`, `*`, `{*}`, `--`, `-{}-{}`,
)

// latexMath has the characters that pdfLaTeX knows only in mathematics.
var latexMath = map[rune]string{
	'α': `\alpha`, 'β': `\beta`, 'γ': `\gamma`, 'δ': `\delta`, 'ε': `\varepsilon`, 'ζ': `\zeta`,
	'η': `\eta`, 'θ': `\theta`, 'ι': `\iota`, 'κ': `\kappa`, 'λ': `\lambda`, 'μ': `\mu`,
	'ν': `\nu`, 'ξ': `\xi`, 'ο': `o`, 'π': `\pi`, 'ρ': `\rho`, 'ς': `\varsigma`,
	'σ': `\sigma`, 'τ': `\tau`, 'υ': `\upsilon`, 'φ': `\varphi`, 'χ': `\chi`, 'ψ': `\psi`,
	'ω': `\omega`, 'Γ': `\Gamma`, 'Δ': `\Delta`, 'Θ': `\Theta`, 'Λ': `\Lambda`, 'Ξ': `\Xi`,
	'Π': `\Pi`, 'Σ': `\Sigma`, 'Υ': `\Upsilon`, 'Φ': `\Phi`, 'Ψ': `\Psi`, 'Ω': `\Omega`,
	'−': `-`, '±': `\pm`, '≤': `\le`, '≥': `\ge`, '≈': `\approx`, '≠': `\ne`, '∞': `\infty`,
}

const (
	// latexT1 are missing from pdfLaTeX's default font encoding.
	latexT1 = "«»‹›‚„ÐðÞþĄąĐđĘęĮįŊŋŲųǪǫ˛"

	// latexCharMacro sets a character if the engine has Unicode or the document
	// has declared it, and else shows its number, where pdfLaTeX would stop.
	latexCharMacro = `\providecommand{\tripartchar}[2]{\ifdefined\Uchar#1\else` +
		`\ifcsname u8:\detokenize{#1}\endcsname#1\else{[U+#2]}\fi\fi}` + "\n"
)

func escapeLaTeX(s string) string {
	var b strings.Builder
	for _, r := range latexEscapes.Replace(norm.NFC.String(words.OneLine(s))) {
		const firstAccented, lastAccented = 'À', 'ÿ' // of Latin-1, all of which are declared
		switch {
		case latexMath[r] != "":
			b.WriteString("$" + latexMath[r] + "$")
		case strings.ContainsRune(latexT1, r):
			fmt.Fprintf(&b, `{\ifdefined\Uchar\else\fontencoding{T1}\selectfont\fi %c}`, r)
		case r <= unicode.MaxASCII, firstAccented <= r && r <= lastAccented:
			b.WriteRune(r)
		default:
			fmt.Fprintf(&b, `\tripartchar{%c}{%04X}`, r, r)
		}
	}
	return b.String()
}
