package analysis

// The messages of all packages name settings by the command's flags. A Go user knows
// them as fields, so this file turns --null bipartite into Null: "bipartite".

import (
	"reflect"
	"regexp"
	"strconv"
	"strings"
)

// otherFields are the flags that stand for settings of the other packages.
var otherFields = map[string]reflect.StructField{
	"method":        {Name: "community.Settings.Method", Type: reflect.TypeFor[string]()},
	"communities":   {Name: "community.Settings.Communities", Type: reflect.TypeFor[int]()},
	"effort":        {Name: "community.Settings.Effort", Type: reflect.TypeFor[int]()},
	"seed":          {Name: "community.Settings.Seed", Type: reflect.TypeFor[int]()},
	"chance":        {Name: "assess.Settings.Model", Type: reflect.TypeFor[string]()},
	"samples":       {Name: "assess.Settings.Samples", Type: reflect.TypeFor[int]()},
	"resamples":     {Name: "assess.Settings.Resamples", Type: reflect.TypeFor[int]()},
	"sample-effort": {Name: "assess.Settings.Effort", Type: reflect.TypeFor[int]()},
}

var (
	flagInText = regexp.MustCompile(`(?:^|[\s(])(--[a-z]+(?:-[a-z]+)*)`)

	// What follows a flag is its value if it is quoted, a number or a word that flags take.
	plainValue = regexp.MustCompile(`^ ("[^"]*"|\d+(?:\.\d+)?(?:e[-+]\d+)?[a-z]?\b|(?:` +
		`auto|pearson|spearman|absolute|drop|keep|once|ordinal|categorical|parts|congress|bipartite|directed|` +
		`matrix|edgelist|adjlist|incidence|votes|point|comma|House|Senate|rotations|all)\b)`)
	// The name of a column is known by the flag before it, and by what ends it.
	columnFlag  = regexp.MustCompile(`^--(source|target|weight|layers|time-column|select)$`)
	columnValue = regexp.MustCompile(`^ ([^\s()]+)(?: --|  | makes | uses |\)|\n|$)`)
	conjunction = regexp.MustCompile(`^ (and|or|with|needs) --`)
)

// word returns a message with each setting under the name by which the user knows it.
func (s Settings) word(message string) string {
	if s.flags != nil {
		return message
	}
	var b strings.Builder
	rest := strings.ReplaceAll(message, "the flags --", "the settings --")
	for inList := false; ; {
		at := flagInText.FindStringSubmatchIndex(rest)
		if at == nil {
			return b.String() + rest
		}
		b.WriteString(rest[:at[2]])
		flag := rest[at[2]:at[3]]
		rest = rest[at[3]:]

		field, known := fields[flag[2:]]
		if !known {
			field, known = otherFields[flag[2:]]
		}
		if !known {
			b.WriteString(flag)
			continue
		}
		b.WriteString(field.Name)
		if field.Type.Kind() == reflect.Bool {
			if inList || strings.HasPrefix(rest, " --") {
				b.WriteString(": true")
			}
		} else if value := valueAfter(flag, rest); value != "" {
			b.WriteString(": " + asGo(value, field.Type))
			rest = rest[len(" "+value):]
		}
		if inList = strings.HasPrefix(rest, " --"); inList {
			b.WriteString(",")
		}
	}
}

// valueAfter returns the value with which the text after a flag begins, or "".
func valueAfter(flag, text string) string {
	match := plainValue.FindStringSubmatch(text)
	if match == nil && columnFlag.MatchString(flag) && !conjunction.MatchString(text) {
		match = columnValue.FindStringSubmatch(text)
	}
	if match == nil {
		return ""
	}
	return match[1]
}

// asGo returns a flag's value as one would write it for a field of the given type.
func asGo(value string, t reflect.Type) string {
	switch {
	case t == reflect.TypeFor[Value]() && value == "auto":
		return "analysis.Auto()"
	case t == reflect.TypeFor[Value]():
		return "analysis.At(" + value + ")"
	case t.Kind() == reflect.String && !strings.HasPrefix(value, `"`):
		return strconv.Quote(value)
	}
	return value
}

func (s Settings) wordAll(messages []string) (worded []string) {
	for _, message := range messages {
		worded = append(worded, s.word(message))
	}
	return worded
}

// explain returns an error whose text has been through word, or nil.
func (s Settings) explain(err error) error {
	if err == nil {
		return nil
	}
	if text := s.word(err.Error()); text != err.Error() {
		return wordedError{text, err}
	}
	return err
}

type wordedError struct {
	text  string
	cause error
}

func (e wordedError) Error() string { return e.text }
func (e wordedError) Unwrap() error { return e.cause }
