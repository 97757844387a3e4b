package reading

import (
	"regexp"
	"strings"

	"github.com/tripart-go/tripart/pkg/netfile/internal/table"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
)

// dictEntry matches a key and its value in a dict as Python prints it.
var dictEntry = regexp.MustCompile(`['"]([^'"]*)['"]:\s*(?:np\.\w+\()?([^,})]*)`)

// IsDict reports whether a cell is an edge's attributes, as NetworkX writes them.
func IsDict[T string | []byte](cell T) bool {
	return len(cell) > 1 && cell[0] == '{' && cell[len(cell)-1] == '}'
}

// ChooseDictWeight returns the key of the weights, given the first edges' dicts.
func (d *Draft) ChooseDictWeight(dicts []string) (string, error) {
	if d.Weight != "" {
		return d.Weight, nil
	}
	var keys []string
	values := map[string][]string{}
	for _, dict := range dicts {
		for _, m := range dictEntry.FindAllStringSubmatch(dict, MaxAttributes) {
			if values[m[1]] == nil {
				keys = append(keys, m[1])
			}
			values[m[1]] = append(values[m[1]], m[2])
		}
	}
	k, err := d.ChooseWeight(keys, func(k int) bool { return table.MostlyNumbers(values[keys[k]]) })
	if k < 0 {
		return "weight", err // later edges may have one
	}
	return keys[k], nil
}

// DictWeight returns the weight in a dict such as {'weight': 2}. Without the key it is 1.
func (d *Draft) DictWeight(dict []byte, key string, line int) (float64, error) {
	if !IsDict(dict) {
		return 0, text.Errorf(line, "expected {attributes} after the nodes; a name may hold a space, "+
			"or the file may be truncated")
	}
	for _, m := range dictEntry.FindAllSubmatch(dict, -1) {
		switch {
		case !strings.EqualFold(string(m[1]), key):
		case d.Unweighted:
			d.NoteSign(m[2])
		default:
			if d.WeightsFrom == "" {
				d.WeightsFrom = "attribute " + text.Quote(key)
			}
			return d.Numbers.Weight(m[2], line)
		}
	}
	if d.Weight != "" {
		return 0, text.Errorf(line, "the edge has no attribute %q", d.Weight)
	}
	return 1, nil
}
