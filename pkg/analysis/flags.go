package analysis

// A setting has two names: its field, such as Read.MinWeight, and the command's flag,
// --min-weight. Stored results and the messages of all packages use the flags. This
// file goes from either name to the other.

import (
	"fmt"
	"maps"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// FromFlags returns the settings that the command's flags stand for, as in
// {"min-weight": "0.5", "resolution": "auto"}. A stored result has them in this form.
// With these settings, notes, warnings and errors name flags in place of fields.
func FromFlags(flags map[string]string) (Settings, error) {
	s := Settings{flags: map[string]string{}}
	for _, flag := range slices.Sorted(maps.Keys(flags)) {
		f, ok := fields[flag]
		if !ok {
			return s, fmt.Errorf("there is no setting --%s", flag)
		}
		if err := parseInto(reflect.ValueOf(&s).Elem().FieldByIndex(f.Index), flags[flag]); err != nil {
			return s, fmt.Errorf("--%s cannot be %q", flag, flags[flag])
		}
		s.flags[flag] = flags[flag]
	}
	return s, nil
}

func parseInto(field reflect.Value, text string) (err error) {
	switch to := field.Addr().Interface().(type) {
	case *bool:
		*to, err = strconv.ParseBool(text)
	case *int:
		*to, err = strconv.Atoi(text)
	case *float64:
		*to, err = strconv.ParseFloat(text, 64)
	case *Value:
		if *to = Auto(); text != "auto" {
			to.auto = false
			to.number, err = strconv.ParseFloat(text, 64)
		}
	default:
		field.SetString(text)
	}
	return err
}

// asFlags is the inverse of FromFlags. It keeps a flag that was given its usual value.
func (s Settings) asFlags() map[string]string {
	flags := map[string]string{}
	for flag, f := range fields {
		value := reflect.ValueOf(s).FieldByIndex(f.Index)
		if _, given := s.flags[flag]; given || !value.IsZero() {
			flags[flag] = fmt.Sprint(value.Interface())
		}
	}
	return flags
}

// fields holds the fields of Settings and of its Read, by their flags.
var fields = func() map[string]reflect.StructField {
	wordStart := regexp.MustCompile(`\B[A-Z]`)
	all := map[string]reflect.StructField{}
	add := func(f reflect.StructField, prefix string, within ...int) {
		if kind := f.Type.Kind(); f.IsExported() && kind != reflect.Func && f.Name != "Read" {
			flag := strings.ToLower(wordStart.ReplaceAllString(f.Name, "-$0"))
			f.Name, f.Index = prefix+f.Name, slices.Concat(within, f.Index)
			all[flag] = f
		}
	}
	settings := reflect.TypeFor[Settings]()
	for f := range settings.Fields() {
		add(f, "")
	}
	read, _ := settings.FieldByName("Read")
	for f := range read.Type.Fields() {
		add(f, "Read.", read.Index...)
	}
	return all
}()

// otherFields are the flags that stand for settings of the other packages.
var otherFields = map[string]string{
	"method": "community.Settings.Method", "communities": "community.Settings.Communities",
	"effort": "community.Settings.Effort", "time": "community.Settings.Time",
	"seed": "community.Settings.Seed", "start": "community.Settings.Start",
	"chance": "assess.Settings.Model", "samples": "assess.Settings.Samples",
	"resamples": "assess.Settings.Resamples", "sample-effort": "assess.Settings.Effort",
}

// flagInText matches a flag, with the value of one that takes a Value.
var flagInText = regexp.MustCompile(`(^|[\s(])--(?:(resolution|omega) ` +
	`(auto|\d+(?:\.\d+)?(?:e[-+]\d+)?)\b|([a-z]+(?:-[a-z]+)*))`)

// word returns a message with each setting under the name by which the user knows it.
func (s Settings) word(message string) string {
	if s.flags != nil {
		return message
	}
	return flagInText.ReplaceAllStringFunc(message, func(match string) string {
		parts := flagInText.FindStringSubmatch(match)
		before, valued, value, flag := parts[1], parts[2], parts[3], parts[4]
		switch {
		case value == "auto":
			return before + fields[valued].Name + ": analysis.Auto()"
		case value != "":
			return before + fields[valued].Name + ": analysis.At(" + value + ")"
		case fields[flag].Name != "":
			return before + fields[flag].Name
		case otherFields[flag] != "":
			return before + otherFields[flag]
		}
		return match
	})
}

func (s Settings) wordAll(messages []string) (worded []string) {
	for _, message := range messages {
		worded = append(worded, s.word(message))
	}
	return worded
}

// explain returns an error whose text has been through word, or nil.
func (s Settings) explain(err error) error {
	if err == nil || s.word(err.Error()) == err.Error() {
		return err
	}
	return wordedError{s.word(err.Error()), err}
}

type wordedError struct {
	text  string
	cause error
}

func (e wordedError) Error() string { return e.text }
func (e wordedError) Unwrap() error { return e.cause }
