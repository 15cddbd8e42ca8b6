package classmark

import (
	"encoding/json"
	"fmt"
	"path"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/testenv"
	"github.com/dottrina/dottrina/record"
)

// classed builds a description from "DDC 340|UDC 34".
func classed(classes string) record.Description {
	var d record.Description
	for class := range strings.SplitSeq(classes, "|") {
		scheme, number, _ := strings.Cut(class, " ")
		d.Add(record.Value{Term: record.Subject, Scheme: record.Scheme(scheme), Text: number})
	}
	return d
}

func TestBranches(t *testing.T) {
	for classes, want := range map[string]string{
		"DDC 346.4502": "[civil]", "DDC 344.4501": "[labour]", "DDC 344.45046": "[environmental]",
		"DDC 344.046": "[environmental]", "DDC 343.4504": "[taxation]", "DDC 343.45052": "[taxation]",
		"DDC 342.45": "[constitutional]", "DDC 342.4506": "[administrative]", "DDC 342.06": "[administrative]",
		"DDC 341.2422": "[european]", "DDC 346.2407": "[european civil]", "DDC 341.23": "[international]",
		"DDC 343.4509944": "[computer]", "DDC 345.4505": "[criminal]", "DDC 364": "[criminal]",
		"DDC 345.450268": "[criminal]", "DDC 345.0268": "[criminal]",
		"DDC 340": "[other]", "DDC 340|DDC 347.45": "[civil]", "DDC 853": "[]",
		"UDC 342.9(450):004": "[administrative]", "DoGi s058a": "[civil]", "DoGi D1323": "[]",
		"DoGi S0173": "[environmental administrative]", "DoGi S0230": "[other]", "DoGi70-99 S0300": "[]",
	} {
		if got := fmt.Sprint(Branches(classed(classes))); got != want {
			t.Errorf("%q: got %s, want %s", classes, got, want)
		}
	}
}

type category struct {
	URL      string
	Children []category
}

func TestEveryDoGiCategoryHasAValidBranch(t *testing.T) {
	var root category
	if err := json.Unmarshal(testenv.ReadCorpus(t, "dogi/classification-tree.json"), &root); err != nil {
		t.Fatal(err)
	}
	count := 0
	for queue := root.Children; len(queue) > 0; queue = append(queue[1:], queue[0].Children...) {
		code := path.Base(queue[0].URL)
		if code = code[max(0, len(code)-5):]; code[0] != 'S' || digitsAt(code[1:]) < 3 {
			continue
		}
		count++
		if b := Branches(classed("DoGi " + code)); len(b) == 0 || !b[0].Valid() {
			t.Errorf("%s: branches %v", code, b)
		}
	}
	if count != 1545 {
		t.Errorf("%d categories, want 1545", count)
	}
}
