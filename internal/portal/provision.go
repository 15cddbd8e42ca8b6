package portal

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/dottrina/dottrina/internal/cite"
)

// parent returns what directly contains a provision, or "" for an act.
func parent(id cite.ID) cite.ID {
	if lineage := id.Lineage(); len(lineage) > 1 {
		return lineage[len(lineage)-2]
	}
	return ""
}

func isBelowArticle(id cite.ID) bool { return id.Article() != "" && id.Article() != id }

// labelWithin names a provision for a reader who knows what it is part of: "art. 7", "comma 1".
func labelWithin(whole, part cite.ID) string {
	levels := func(id cite.ID) string { return strings.TrimSuffix(id.Label(), id.Work().Label()) }
	return strings.Trim(strings.TrimPrefix(levels(part), strings.Trim(levels(whole), ", ")), ", ")
}

// naturalOrder sorts the provisions of an act as it prints them: 2, 2-bis, 2-ter, 2-quater, 10.
func naturalOrder(a, b cite.ID) int {
	return cmp.Or(cmp.Compare(a.Work(), b.Work()), slices.Compare(ranks(a), ranks(b)), cmp.Compare(a, b))
}

// numeral matches the pieces of a provision's number.
var numeral = regexp.MustCompile(`-|\d+|let[a-z]|(?:un|duo)?devicies|semel|bis|ter|quater|quinquies|sexies|` +
	`septies|octies|no[nv]ies|(?:un|duo)?decies|vicies|tricies|quadragies`)

var latin = map[string]int{
	"semel": 1, "bis": 2, "ter": 3, "quater": 4, "quinquies": 5, "sexies": 6, "septies": 7, "octies": 8,
	"novies": 9, "nonies": 9, "decies": 10, "undecies": 11, "duodecies": 12, "duodevicies": 18,
	"undevicies": 19, "vicies": 20, "tricies": 30, "quadragies": 40,
}

// ranks gives a provision's numbers in turn. Latin ones add up, as in terdecies, and come after
// the numbers of what the plain article contains.
func ranks(id cite.ID) []int {
	const afterPlain = 1 << 20
	var list []int
	for _, piece := range numeral.FindAllString(strings.TrimPrefix(string(id), string(id.Work())), -1) {
		n, _ := strconv.Atoi(piece) // 0 for the dash before a lower level
		switch last := len(list) - 1; {
		case strings.HasPrefix(piece, "let"):
			list = append(list, int(piece[len("let")]))
		case latin[piece] == 0:
			list = append(list, n)
		case last >= 0 && list[last] > afterPlain:
			list[last] += latin[piece]
		default:
			list = append(list, afterPlain+latin[piece])
		}
	}
	return list
}
