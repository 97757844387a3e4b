package words

import "strings"

// IsMissing reports whether a value is blank, or is what a program writes for no value.
func IsMissing(value string) bool {
	value = strings.TrimSpace(value)
	return value == "" || IsProgramsGap(value)
}

// IsProgramsGap reports whether a cell is a mark that programs write for no value.
// The case must fit, as Nan and Na are names.
func IsProgramsGap(cell string) bool {
	switch cell {
	case "NA", "<NA>", "N/A", "#N/A", "NaN", "nan", "NULL":
		return true
	}
	return false
}
