package structure

import (
	"regexp"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/act"
)

var repealNotice = regexp.MustCompile(
	`^[(\[]?(?:(?:(?:IL |LA |L')?(?:ARTICOLO|COMMA|LETTERA|NUMERO|CAPOVERSO|` +
		`PROVVEDIMENTO|ALLEGATO|CAPO|TITOLO|SEZIONE|PUNTO) (?:ABROGAT|SOPPRESS|NON PI|DA RITENERSI (?:ABROGAT|` +
		`SOPPRESS))|` +
		`NON ANCORA ESISTENTE|(?:IL|LA) [DL]\S+ .{0,120}HA (?:CONFERMATO|` +
		`DISPOSTO) L'ABROGAZIONE DEL(?:LA)? PRESENTE [ACLN])|` +
		`(?i:(?:articolo|comma|lettera) (?:abrogat|soppress)[oa](?: da| [-–—]|\W*$)|` +
		`(?:abrogat|soppress)[oa]\W*$))`)

func isNotice(text string) bool {
	head := text[:min(len(text), 200)]
	return slices.ContainsFunc([]string{"ABROGA", "SOPPRESS", "NON ", "brogat", "oppress"},
		func(stem string) bool {
			return strings.Contains(head, stem)
		}) && repealNotice.MatchString(head)
}

// markRepealed finds the nodes that only keep a place.
func markRepealed(root *act.Node) {
	for n := range root.All() {
		n.Repealed = n.Kind != act.Paragraph && len(n.Children) == 0 && isNotice(n.Text)
		if n.Kind != act.Article || len(n.Children) > 1 {
			continue
		}
		if len(n.Children) == 0 && isNotice(n.Heading) {
			n.Text, n.Heading, n.Repealed = n.Heading, "", true
		}
		for _, only := range n.Children {
			if only.Label == "" && only.Children == nil && isNotice(only.Text) &&
				!hasPrefixFold(only.Text, "comma") {
				n.Text, n.Repealed, n.Children = only.Text, true, nil
				n.Notes, n.Marked = append(only.Notes, n.Notes...), append(n.Marked, only.Marked...)
			}
		}
	}
}
