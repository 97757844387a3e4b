package text

import (
	"bytes"
	"errors"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Numbers parses the numbers of one file. As "1,234" and "1.234" may each be a
// thousand or about one, it takes the mark for a decimal one, and Err tells
// afterwards whether the rest of the file bore that out.
type Numbers struct {
	Decimal      byte // '.' or ',' if the user said which
	CommaIsUsual bool // the file's dialect suggests decimal commas

	point, comma evidence
}

// evidence is what a file has shown about one mark.
type evidence struct {
	decimal bool   // it was a decimal mark for certain
	doubt   string // the first number in which it could be either
	line    int
}

var (
	nonFinite       = []string{"nan", "inf", "infinity"}
	groupedByCommas = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$`)
	groupedByPoints = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$`)
	groupedBySpaces = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}([ '’\x{a0}\x{202f}]\d{3})+([.,]\d*)?$`)
	spaces          = strings.NewReplacer(" ", "", "'", "", "’", "", "\u00a0", "", "\u202f", "")
)

// Weight parses a finite number.
func (n *Numbers) Weight(field []byte, line int) (float64, error) {
	if i, ok := Whole(field); ok {
		return float64(i), nil
	}
	x, ok := n.short(field, line)
	if !ok {
		x, ok = n.parse(field, line)
	}
	switch {
	case len(field) == 0:
		return 0, Errorf(line, "the weight is missing")
	case !ok:
		return 0, Errorf(line, "the weight %s is not a number", Quote(field))
	case math.IsNaN(x) || math.IsInf(x, 0):
		return 0, Errorf(line, "the weight %s is not a finite number", Quote(field))
	}
	return x, nil
}

// short parses the usual weight, such as 12.75, at a fraction of the usual cost.
// Digits and power of ten are both exact, so their quotient is correctly rounded.
func (n *Numbers) short(field []byte, line int) (float64, bool) {
	if len(field) < 2 || len(field) > 16 || n.Decimal == ',' {
		return 0, false
	}
	digits, point := int64(0), -1
	for i, c := range field {
		if c-'0' <= 9 {
			digits = 10*digits + int64(c-'0')
		} else if c == '.' && point < 0 {
			point = i
		} else {
			return 0, false
		}
	}
	if point < 0 {
		return 0, false
	}
	if !n.point.decimal {
		n.point.see(field, point, line)
	}
	return float64(digits) / math.Pow10(len(field)-1-point), true
}

// IsNumber reports whether s is a number in any convention, finite or not.
func IsNumber(s string) bool {
	_, ok := Value(s)
	return ok
}

// Value parses a number by itself, for telling what a column holds.
func Value(s string) (float64, bool) {
	if n, ok := Whole(s); ok {
		return float64(n), true
	}
	spells := func(w string) bool { return strings.EqualFold(s, w) }
	if s == "" || s[0] > '9' && s[0] < 0x80 && !slices.ContainsFunc(nonFinite, spells) {
		return 0, false
	}
	if len(s) > 4 && s[4] == '-' && s[3] <= '9' { // a date, which would be slow to fail
		return 0, false
	}
	return new(Numbers).parse([]byte(s), 0)
}

// Count is Whole for sizes and places. Where an int has 32 bits, a number beyond
// it comes out as the largest int, which is past every limit.
func Count[T string | []byte](s T) (int, bool) {
	n, ok := Whole(s)
	return int(min(n, math.MaxInt)), ok
}

// Whole parses up to 15 digits and nothing else. A float64 holds them exactly.
func Whole[T string | []byte](s T) (int64, bool) {
	if len(s) == 0 || len(s) > 15 {
		return 0, false
	}
	n := int64(0)
	for i := range len(s) {
		digit := s[i] - '0'
		if digit > 9 {
			return 0, false
		}
		n = 10*n + int64(digit)
	}
	return n, true
}

func (n *Numbers) parse(field []byte, line int) (float64, bool) {
	comma := bytes.IndexByte(field, ',')
	if comma < 0 && n.Decimal != ',' {
		if x, ok := parseFloat(field); ok {
			if !n.point.decimal {
				n.point.see(field, bytes.IndexByte(field, '.'), line)
			}
			return x, true
		}
	}
	if comma >= 0 && comma < len(field)-1 && n.Decimal != '.' {
		plain := append(make([]byte, 0, 32), field...)
		plain[comma] = '.'
		if x, ok := parseFloat(plain); ok {
			n.comma.see(field, comma, line)
			return x, true
		}
	}
	s := string(field)
	if rest, ok := strings.CutPrefix(s, "−"); ok {
		return n.parse([]byte("-"+rest), line)
	}
	switch {
	case n.Decimal != ',' && groupedByCommas.MatchString(s):
		n.point.decimal = true
		return parseFloat([]byte(strings.ReplaceAll(s, ",", "")))
	case n.Decimal != '.' && groupedByPoints.MatchString(s):
		n.comma.decimal = true
		return parseFloat([]byte(strings.NewReplacer(".", "", ",", ".").Replace(s)))
	case groupedBySpaces.MatchString(s):
		return n.parse([]byte(spaces.Replace(s)), line)
	case strings.Contains(s, "."):
		return 0, false
	}
	return parseFloat(field)
}

// parseFloat leaves out the spellings that only Go has.
func parseFloat(field []byte) (float64, bool) {
	for _, c := range field {
		if c == '_' || c|0x20 == 'x' {
			return 0, false
		}
	}
	x, err := strconv.ParseFloat(string(field), 64)
	return x, err == nil || errors.Is(err, strconv.ErrRange)
}

// see takes note of a number with the mark at the given place, if any.
func (e *evidence) see(field []byte, at, line int) {
	if at < 0 {
		return
	}
	whole := field[:at]
	if at > 0 && whole[0] < '0' { // a sign
		whole = whole[1:]
	}
	_, digits := Count(field[at+1:])
	if !digits || len(field)-at != 4 || len(whole) == 0 || len(whole) > 3 || whole[0] == '0' {
		e.decimal = true
	} else if e.doubt == "" {
		e.doubt = string(field)
		e.line = line
	}
}

// Err reports a number that the file as a whole left ambiguous.
func (n *Numbers) Err() error {
	var e evidence
	switch {
	case n.Decimal != 0:
		return nil
	case n.comma.doubt != "" && !n.comma.decimal && (n.point.decimal || !n.CommaIsUsual):
		e = n.comma
	case n.point.doubt != "" && !n.point.decimal && (n.comma.decimal || n.comma.doubt != ""):
		e = n.point
	default:
		return nil
	}
	return Errorf(e.line, "%s is ambiguous, as its mark may set off decimals or thousands: "+
		"give --decimal point or --decimal comma", Quote(e.doubt))
}

// Integer parses a whole number that may be written as 12.0.
func Integer[T string | []byte](cell T) (int, bool) {
	return Count(strings.TrimSuffix(strings.TrimSuffix(string(cell), ".0"), ",0"))
}

// IsWhole reports whether Whole accepts s.
func IsWhole(s string) bool {
	_, ok := Whole(s)
	return ok
}

// floatSpelling is a whole number as programs print a float: pandas' 2.0, or R's 1e+05.
var floatSpelling = regexp.MustCompile(`^-?((0|[1-9]\d*)\.0+|\d(\.\d+)?[eE]\+\d+)$`)

// Plain returns a whole number that is spelt as a float in its usual spelling,
// and anything else, such as 01, as it is.
func Plain(s string) string {
	if s == "" || s[0] > '9' || IsWhole(s) || !floatSpelling.MatchString(s) {
		return s
	}
	x, _ := strconv.ParseFloat(s, 64)
	if x != math.Trunc(x) || math.Abs(x) >= 1e15 {
		return s
	}
	return strconv.FormatInt(int64(x), 10)
}
