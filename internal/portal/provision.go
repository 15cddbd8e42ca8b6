package portal

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/internal/extent"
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
func naturalOrder(a, b cite.ID) int { return rankOf(a).compare(rankOf(b)) }

// A rank is a provision with its number at each level. A long list is best sorted by these.
type rank struct {
	id     cite.ID
	levels [][]int
}

func rankOf(id cite.ID) rank {
	r := rank{id: id}
	for level := range strings.SplitSeq(strings.TrimPrefix(string(id), string(id.Work())), "-") {
		if letter, ok := strings.CutPrefix(level, "let"); ok && letter != "" {
			level = strconv.Itoa(int(letter[0])) + letter[1:]
		}
		r.levels = append(r.levels, extent.Order(level))
	}
	return r
}

func (a rank) compare(b rank) int {
	return cmp.Or(cmp.Compare(a.id.Work(), b.id.Work()),
		slices.CompareFunc(a.levels, b.levels, slices.Compare), cmp.Compare(a.id, b.id))
}
