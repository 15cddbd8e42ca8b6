package extent

import (
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/act"
)

func articles(numbers string) (nodes []*act.Node) {
	for number := range strings.FieldsSeq(numbers) {
		nodes = append(nodes, &act.Node{Kind: act.Article, Number: number})
	}
	return nodes
}

func TestARangeOutlivesItsEnds(t *testing.T) {
	annex := &act.Node{Kind: act.Annex, Number: "a", Children: articles("1 4 11")}
	text := &act.Act{Body: &act.Node{Children: append(articles("1 2 2bis 2quater 3 10"), annex)}}
	for written, want := range map[string]string{
		"art2..3": "2 2bis 2quater 3", "art2..2ter": "2 2bis", "art2ter..12": "2quater 3 10",
		"art4..12": "10", "art5..9": "", "art7": "", "alla-art2..9": "4",
	} {
		path, err := act.ParsePath(written)
		var got []string
		for _, trail := range Trails(text, path) {
			got = append(got, trail.Node().Number)
		}
		if err != nil || strings.Join(got, " ") != want {
			t.Errorf("%s: got %v, want %s (%v)", written, got, want, err)
		}
	}
}
