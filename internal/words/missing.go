package words

import "strings"

// IsMissing reports whether a value is blank, or is what a program writes for no
// value. The case must fit, as Nan and Na are names.
func IsMissing(value string) bool {
	switch strings.TrimSpace(value) {
	case "", "NA", "<NA>", "N/A", "#N/A", "NaN", "nan", "NULL":
		return true
	}
	return false
}
