// Package extent tells which articles a range covers, even after the act has lost one of its ends.
package extent

import (
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/dottrina/dottrina/internal/act"
)

// Trails returns what a path leads to, if anything. A range of articles whose first or last has gone
// from the text leads to those that are left between the two numbers.
func Trails(text *act.Act, path act.Path) []act.Trail {
	trails, err := text.Trails(path, nil)
	ends := path.Last()
	if err == nil || ends.Kind != act.Article || ends.Through == "" {
		return trails
	}
	article := func(number string) []act.Trail {
		found, _ := text.Trails(path[:len(path)-1].With(act.Step{Kind: act.Article, Number: number}), nil)
		return found // none, if it is not there
	}
	// An annex counts its articles anew, and the range belongs with the first article of the path.
	volume := text.Body
	if first := article("1"); first != nil {
		volume = Volume(first[0])
	}
	for n := range volume.Own() {
		if n.Kind != act.Article || compare(n.Number, ends.Number) < 0 || compare(n.Number, ends.Through) > 0 {
			continue
		}
		if found := article(n.Number); found != nil && found[0].Node() == n && Volume(found[0]) == volume {
			trails = append(trails, found[0])
		}
	}
	return trails
}

// Volume returns the annex that a trail leads into, or else the body of the act.
func Volume(t act.Trail) *act.Node {
	if len(t) > 1 && t[1].Kind == act.Annex {
		return t[1]
	}
	return t[0]
}

func compare(a, b string) int { return slices.Compare(Order(a), Order(b)) }

// A Latin numeral is the sum of its parts: "quinquiesdecies" is 15.
var (
	latinNumerals = map[string]int{
		"semel": 1, "bis": 2, "ter": 3, "quater": 4, "quinquies": 5, "sexies": 6, "septies": 7, "octies": 8,
		"novies": 9, "nonies": 9, "decies": 10, "undecies": 11, "duodecies": 12, "quindecies": 15,
		"sexdecies": 16, "sedecies": 16, "duodevicies": 18, "undevicies": 19, "vicies": 20,
		"duodetricies": 28, "undetricies": 29, "tricies": 30, "quadragies": 40, "quinquagies": 50,
	}
	numberPart = regexp.MustCompile(`\d+|` + strings.Join(slices.Collect(maps.Keys(latinNumerals)), "|"))
)

// Order returns a key that puts article 2 before 2-bis, 2-bis.1, 2-ter, 2-decies and 10.
func Order(number string) (order []int) {
	for _, part := range numberPart.FindAllString(number, -1) {
		if n, err := strconv.Atoi(part); err == nil {
			order = append(order, n, 0)
		} else if order != nil {
			order[len(order)-1] += latinNumerals[part]
		}
	}
	return order
}
