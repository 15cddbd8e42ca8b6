package classmark

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/testenv"
	"github.com/dottrina/dottrina/record"
)

func areasOf(classes string) []Area {
	return slices.Sorted(maps.Keys(maps.Collect(AreasOf(classed(classes)))))
}

func TestAreasOfClasses(t *testing.T) {
	for classes, want := range map[string]string{
		"DDC 346.45048": "[diritto industriale diritto privato]", "DDC 347.4506": "[procedura civile]",
		"DDC 262.94": "[diritto canonico]", "UDC 343.13(450)": "[procedura penale]",
		"DDC 343.2404": "[diritto dell'unione europea diritto tributario]",
		"DDC 349.44":   "[diritto straniero]", "DDC 349.45": "[]", "DDC 340": "[]", "DDC 853": "[]",
	} {
		if got := fmt.Sprint(areasOf(classes)); got != want {
			t.Errorf("%s: got %s, want %s", classes, got, want)
		}
	}
}

func TestAreasUnderAClass(t *testing.T) {
	for class, want := range map[string]string{
		"s0934": "[diritto della navigazione]", "S0935": "[]", "S09": "[]",
		"345": "[diritto penale procedura penale]", "345.4505": "[procedura penale]",
		"345.45052": "[]", "345.73": "[]", "34": "[]", "": "[]",
	} {
		if got, _ := AreasUnder(class); fmt.Sprint(got) != want {
			t.Errorf("%q: got %s, want %s", class, got, want)
		}
	}
}

func TestEveryDoGiCategoryIsInItsArea(t *testing.T) {
	var root category
	if err := json.Unmarshal(testenv.ReadCorpus(t, "dogi/classification-tree.json"), &root); err != nil {
		t.Fatal(err)
	}
	seen := map[Area]bool{}
	for _, top := range root.Children {
		var codes []string
		for queue := top.Children; len(queue) > 0; queue = append(queue[1:], queue[0].Children...) {
			if at := strings.LastIndex(queue[0].URL, "S"); at >= 0 {
				codes = append(codes, queue[0].URL[at:])
			}
		}
		under, _ := AreasUnder(slices.Min(codes))
		if len(under) != 1 {
			t.Fatalf("%s stands for %v", slices.Min(codes), under)
		}
		seen[under[0]] = true
		for _, code := range codes {
			if got := areas.lookUp(record.DoGi, code, ""); !slices.Equal(slices.Compact(got), under) {
				t.Errorf("%s is in %v, want %v", code, got, under)
			}
		}
	}
	if len(seen) != len(root.Children) || len(seen) != len(Areas()) {
		t.Errorf("%d of DoGi's %d areas are among our %d", len(seen), len(root.Children), len(Areas()))
	}
}
