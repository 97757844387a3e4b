// Package vocabulary knows what people call their columns, and how they write
// yes, no and nothing in a cell.
package vocabulary

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"golang.org/x/text/unicode/norm"
)

// widest is the most columns whose names are looked at.
const widest = 1000

// Key reduces a column's name to its letters and digits, in lower case.
func Key(name string) string {
	if name == "" {
		return ""
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, norm.NFKC.String(name))
}

func keys(names []string) []string {
	out := make([]string, len(names))
	for k, name := range names {
		out[k] = Key(name)
	}
	return out
}

// Find returns the place of the first of the wanted keys that a header has, or -1.
func Find(header []string, wanted ...string) int {
	have := keys(header)
	for _, w := range wanted {
		if k := slices.Index(have, w); k >= 0 {
			return k
		}
	}
	return -1
}

// Locate returns the place of the column that a user gives by its name, or by its number up to width, or else -1.
func Locate(header []string, wanted string, width int) int {
	if k := slices.Index(header, wanted); k >= 0 {
		return k
	}
	if k := Find(header, Key(wanted)); k >= 0 && Key(wanted) != "" {
		return k
	}
	if number, ok := text.Count(wanted); ok && number <= width {
		return number - 1
	}
	return -1
}

// Pattern matches some words.
type Pattern struct{ *regexp.Regexp }

// Words returns the pattern of some regular expressions, set apart by spaces.
func Words(list string) Pattern {
	return Pattern{regexp.MustCompile("^(" + strings.Join(strings.Fields(list), "|") + ")$")}
}

// Names reports whether the key of a column's name is one of the words.
func (p Pattern) Names(column string) bool { return p.MatchString(Key(column)) }

// What columns are called. All are matched against keys.
var (
	// endNames are the names of an edge's two ends, the surest first.
	endNames = [][2]Pattern{
		{Words(`source`), Words(`target`)},
		{Words(`from`), Words(`to`)},
		{
			Words(`(source|src|from|start|origin|sender)(node|vertex)?(id|name|label)? (node|id)(from|source) ego citing`),
			Words(`(target|tgt|trg|dst|dest|destination|to|end|receiver|recipient)(node|vertex)?(id|name|label)? ` +
				`(node|id)(to|target) alter cited`),
		},
	}
	// NodeName is a word for a kind of node, and ColumnName one that no node would be called.
	NodeName   = Words(`(` + nodeWords + `)s?(id|name)?[12ab]?`)
	ColumnName = Words(`(` + nodeWords + `|id|name|group|row|col|column|var|first|second|left|right|head|` +
		`tail)s?(id|name)?[12ab]?`)
	// Words for the two sides of a two-mode network. Either may be linked to its like, as papers cite papers.
	personName = Words(`(person|people|individual|user|actor|author|member|student|pupil|employee|worker|patient|player|` +
		`inventor|developer|respondent|participant|voter|legislator|senator|donor|investor|reviewer|teacher|scientist|` +
		`researcher|plant|species)s?(id|no|number)?`)
	thingName = Words(`(item|movie|film|product|book|song|artist|group|club|drug|disease|committee|event|tag|board|company|` +
		`companies|firm|organi[sz]ation|org|institution|team|project|paper|article|publication|patent|journal|course|` +
		`class|school|meeting|party|bill|repo|repository|page|thread|forum|topic|venue|site|place|location|hospital|` +
		`doctor|game|track|album|video|pollinator|affiliation)s?(id|no|number)?`)
	otherKindName = Words(`(wom[ae]n|m[ae]n|host|parasite|customer|client|director|order|invoice|basket|` +
		`transaction|playlist|recipe|ingredient|document|word|term|keyword|genre|skill|gene|pathway|sample|store|` +
		`shop)s?(id|no|number)?`)
	// roleName is a word for a node's part in an edge, which says nothing of its kind.
	roleName = Words(`.*(friend|follow|parent|child|father|mother|spouse|partner|peer|neighbou?r|contact|` +
		`colleague|manager|boss|opponent|rival|ref|cit(ed|ing)|other|related|linked|similar|next|prev|repl(y|ied)|` +
		`source|target|ego|alter|home|away|head|tail|left|right|first|second|orig|dest|prereq).* (from|to|pre|post).*`)
	agentName = Words(`.*(er|or|ee|ed|ent|ant)(id|no|number)?`)
	idName    = Words(`.*(code|fips|zip|geoid|uuid|icpsr|isbn) (lat|latitude|lon|lng|longitude)[12ab]? ` +
		`(` + nodeWords + `)(id|no|nr|number|key)[12ab]?`)
	endsLikeID = Words(`.*(aid|bid|valid|covid|acid|lipid|fluid|liquid|solid|humid|rapid|hybrid)`)
	idSuffix   = regexp.MustCompile(`(^|[^\pL])(?i:id|no|nr|key|idx|index)([^\pL][12abxy]?)?$|\p{Ll}(Id|ID|No)[12AB]?$|^(?i:id)[^\pL]`)

	// AliasName is a word for another name of a node, as opposed to a fact about it.
	AliasName = Words(`.*(id|name|label|title|symbol) code key no nr number idx index`)

	// LayerName is a word for one of several networks on the same nodes.
	LayerName = Words(`(layer|wave|period|season|term|semester|book|slice|snapshot|round|session|phase|condition|` +
		`network|year|month|congress)(id|no|number)? layer(from|source|1) (from|source)layer`)

	// VariableName is a word for the column that says what a row's value is, in a table in long form.
	VariableName = Words(`(attribute|attr|variable|var|key|field|property|measure|measurement|metric|parameter|` +
		`feature|indicator|trait|statistic)(name)? name`)

	WeightName = Words(weightWords)
	ValueName  = Words(`value`)
	AmountName = Words(amountWords)

	TimeName      = Words(timeWords)
	RelationName  = Words(relationWords)
	DirectionName = Words(`type directed`)
	OtherName     = Words(otherWords) // holds neither nodes nor weights
	NotNodeName   = Words(weightWords + " " + amountWords + " " + otherWords)

	madeUpName = Words(`(v|x|col|column|field)?[01]`)
)

const (
	nodeWords = `node|vertex|person|user|actor|author|coauthor|character|gene|protein|member|student|friend|` +
		`follower|followee|following|parent|child|word|city|country|airport|species|predator|prey|plant|pollinator|` +
		`company|firm|team|player|winner|loser|home|away|caller|callee|buyer|seller|exporter|importer|employee|` +
		`manager|colleague|neighbou?r|contact|partner|item|movie|film|product|paper|woman|man|club|host|drug|disease|` +
		`customer|director|committee|event|tag|hashtag|source|target|von|nach|quelle|ziel|origen|destino|cible|` +
		`subject|object`
	weightWords = `(edge|link|tie)?(weights?|wgt|wt|gewicht|poids|peso)`
	amountWords = `w n (edge|link|tie)?(values?|val|counts?|strength|freq|frequency|score|similarity|sim|` +
		`correlation|corr?|sign|rating|amount|volume|flow|intensity|interactions|cooccurrences?)
		combinedscore .*weight.*`
	timeWords = `.*(time|timestamp|date|year) ts t day month onset terminus (time|t)(start|begin|end|stop) ` +
		`(start|begin|end|stop)(ts|secs?)`
	relationWords = `(edge|link|tie)?(type|kind) relation(ship)?(type)? interaction(type)? layer(id)?`
	otherWords    = `(edge|link|row)?(id|index|no|number|key|label|category|colou?r) unnamed\d* notes? comments? ` +
		`directed ` + timeWords + " " + relationWords
)

// PeopleAndThings reports whether two columns are named as "user" and "item" are.
func PeopleAndThings(a, b string) bool {
	return personName.Names(a) && thingName.Names(b) || personName.Names(b) && thingName.Names(a)
}

// DifferentKinds reports whether two columns seem named for different kinds of node: by
// two words for kinds, or as two ids. "follower_id" and "user_id" name roles, not kinds.
func DifferentKinds(a, b string) bool {
	stem := func(name string) string { return strings.TrimSuffix(strings.TrimRight(Key(name), "0123456789"), "id") }
	if strings.Contains(stem(a), stem(b)) || strings.Contains(stem(b), stem(a)) {
		return false
	}
	thing := func(name string) bool { return thingName.Names(name) || otherKindName.Names(name) }
	if thing(a) && (thing(b) || personName.Names(b)) || thing(b) && personName.Names(a) {
		return true
	}
	agent := func(name string) bool { return agentName.Names(name) || personName.Names(name) }
	roles := roleName.Names(a) || roleName.Names(b) || agent(a) && agent(b)
	return !roles && (IsID(a) && IsID(b) || thingName.Names(b))
}

// IsID reports whether a column is named as numbers are that identify or locate something.
func IsID(name string) bool {
	joined := strings.HasSuffix(Key(name), "id") && !endsLikeID.Names(name) // as in pmid and bikeid
	return joined || idSuffix.MatchString(name) || idName.Names(name)
}

// IsMadeUp reports whether a header only counts its columns, as pandas' 0, 1, 2
// and R's V1, V2, V3 do, apart from those that have no name.
func IsMadeUp(header []string) bool {
	var names []string
	for _, name := range header {
		if name != "" {
			names = append(names, text.Plain(name))
		}
	}
	return len(names) > 1 && madeUpName.Names(names[0]) && IsSequence(names)
}

// Ends returns the columns that a header surely names as an edge's ends.
func Ends(header []string) (source, target int, ok bool) {
	if len(header) > widest {
		return 0, 0, false
	}
	have := keys(header)
	for _, pair := range endNames {
		source = slices.IndexFunc(have, pair[0].MatchString)
		target = slices.IndexFunc(have, pair[1].MatchString)
		if source >= 0 && target >= 0 {
			return source, target, true
		}
	}
	return 0, 0, false
}

// Twins returns two columns named alike, such as "gene1" and "gene2".
func Twins(header []string) (first, second int, ok bool) {
	have := keys(header[:min(len(header), widest)])
	for first, name := range have {
		if WeightName.MatchString(strings.TrimRight(name, "1a")) {
			continue
		}
		for _, suffix := range [][2]string{{"1", "2"}, {"a", "b"}, {"i", "j"}, {"x", "y"}, {"u", "v"}} {
			stem, ok := strings.CutSuffix(name, suffix[0])
			second = slices.Index(have, stem+suffix[1])
			if ok && second >= 0 && !text.IsWhole(name) {
				return first, second, true
			}
		}
	}
	return 0, 0, false
}

// TwinsAreEnds reports whether a header's twins surely name an edge's ends: they are
// letters such as i and j, or words for nodes, and no third such as "gene3" follows.
func TwinsAreEnds(header []string) bool {
	first, _, ok := Twins(header)
	if !ok {
		return false
	}
	name := Key(header[first])
	stem := name[:len(name)-1]
	known := stem == "" && name != "x" || ColumnName.MatchString(stem)
	return known && Find(header, stem+"3", stem+"c") < 0
}

// IsMissing reports whether a cell is one of the usual marks for no value.
func IsMissing(cell string) bool {
	if len(cell) > len("null") {
		return false
	}
	switch strings.ToLower(cell) {
	case "", "na", "n/a", "#n/a", "nan", "null", "none", "<na>", "-", ".", "?":
		return true
	}
	return false
}

// IsBlank is IsMissing without the words that may be meant as a name, such as "none".
func IsBlank(cell string) bool { return IsMissing(cell) && !strings.EqualFold(cell, "none") }

// NodeColumns are the names of a column that identifies nodes, the surest first.
var NodeColumns = []string{"node", "id", "nodeid", "vertex", "name", "label", "index"}

// IsNodeColumn reports whether a name is one of those.
func IsNodeColumn(name string) bool { return slices.Contains(NodeColumns, Key(name)) }

// CommunityColumns are the names of a column of communities, the surest first.
var CommunityColumns = []string{"community", "communityid", "membership", "cluster", "modularityclass", "module",
	"partition", "group", "class"}

// Directs reads a statement that an edge or a network is directed.
func Directs(s string) (isDirected, ok bool) {
	switch strings.ToLower(strings.TrimSpace(s)) {
	case "directed", "true", "1", "yes":
		return true, true
	case "undirected", "mutual", "false", "0", "no":
		return false, true
	}
	return false, false
}

// IsSequence reports whether cells count up by one from 0 or 1, after a prefix
// such as R's V or X.
func IsSequence(cells []string) bool {
	if len(cells) == 0 {
		return false
	}
	prefix := strings.TrimRight(cells[0], "01")
	start, ok := text.Count(cells[0][len(prefix):])
	for k, c := range cells {
		ok = ok && start <= 1 && c == prefix+strconv.Itoa(start+k)
	}
	return ok
}

// SameName reports whether a column is named for a row, allowing for R's
// make.names, which turns "1 a" into "X1.a".
func SameName(column, row string) bool {
	return column == row || Key(column) == Key(row) || Key(column) == "x"+Key(row)
}

// IsValue reports whether a cell could be an entry of a matrix.
func IsValue(cell string) bool { return text.IsNumber(cell) || IsMissing(cell) || IsTrueOrFalse(cell) }

// IsTrueOrFalse reports whether a cell is one of these two words, in any case.
func IsTrueOrFalse(cell string) bool {
	return strings.EqualFold(cell, "true") || strings.EqualFold(cell, "false")
}
