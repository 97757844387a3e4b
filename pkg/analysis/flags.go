package analysis

// A setting has two names: its field, such as Read.MinWeight, and the command's flag,
// --min-weight. Stored results use the flags. This file goes from either name to the other.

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
