package review

import (
	"fmt"
	"testing"

	"github.com/dottrina/dottrina/classify"
)

func TestFewPagesProveLittle(t *testing.T) {
	if got := (Comparison{Pages: 20}).Accuracy(14); got != (Accuracy{70, 48, 85}) {
		t.Errorf("14 of 20 is %v", got)
	}
	for c, want := range map[Comparison]Finding{
		{}: Unproven, {Mended: 5}: Unproven, {Mended: 6}: Better, {Mended: 9, Spoilt: 2}: Unproven,
		{Mended: 2, Spoilt: 10}: Worse, {Mended: 1500, Spoilt: 1490}: Unproven,
	} {
		if got := c.Finding(); got != want {
			t.Errorf("%+v is %s, want %s", c, got, want)
		}
	}
}

func TestTrialNeverTestsOnWhatWasLearnt(t *testing.T) {
	// Each site has a jargon of its own, which says nothing of the other.
	var lessons []lesson
	for i := range 10 {
		for site, e := range map[string]classify.Example{
			"a": {Text: "zibibbo nerello frappato grecanico catarratto", Label: "labour"},
			"b": {Text: "sartiame bompresso trinchetto mezzana pappafico", Label: "taxation"},
		} {
			e.Text, e.Source = fmt.Sprintf("Sentenza sul reato %d: %s", i, e.Text), site
			lessons = append(lessons, lesson{Example: e})
		}
	}
	trial, err := try(t.Context(), classify.Default(), lessons)
	if err != nil || trial.ByPage != (Comparison{Pages: 20, After: 20, Mended: 20}) || trial.BySite.After != 0 {
		t.Fatalf("by page %+v, by site %+v, %v", trial.ByPage, trial.BySite, err)
	}
	for i := range lessons {
		lessons[i].learnt = true
	}
	trial, err = try(t.Context(), classify.Default(), lessons)
	if err != nil || trial.ByPage.Before != 20 || trial.BySite.Before != 0 {
		t.Errorf("once adopted: by page %+v, by site %+v, %v", trial.ByPage, trial.BySite, err)
	}
}

func TestSite(t *testing.T) {
	for text, want := range map[string]string{
		" WWW.Rivista.example ": "rivista.example", "http://rivista.example:80/a?b": "rivista.example",
		"127.0.0.1:8080": "127.0.0.1:8080", "città.example": "xn--citt-3na.example",
		"": "", "due parole": "", "*.example": "", "ftp://rivista.example": "",
	} {
		if got := Site(text); got != want {
			t.Errorf("Site(%q) = %q, want %q", text, got, want)
		}
	}
}
