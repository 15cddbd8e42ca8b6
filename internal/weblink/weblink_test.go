package weblink

import "testing"

func TestWhereTextLeads(t *testing.T) {
	for text, want := range map[string]struct{ doi, address string }{
		"10.5555/a#b":                            {"10.5555/a#b", "https://doi.org/10.5555/a%23b"},
		"DOI: 10.5555.1/a":                       {"10.5555.1/a", "https://doi.org/10.5555.1/a"},
		"info:doi/10.5555/a":                     {"10.5555/a", "https://doi.org/10.5555/a"},
		"http://dx.doi.org/10.5555/a%3Cb":        {"10.5555/a<b", "http://dx.doi.org/10.5555/a%3Cb"},
		"https://example.org/10.5555/a":          {"", "https://example.org/10.5555/a"},
		"10.12/2001":                             {},
		"https://example.org/ (consultato ieri)": {},
		"https://:80/":                           {},
		"javascript://doi.org/10.5555/a":         {},
	} {
		if doi, address := DOI(text), Resolve(text); doi != want.doi || address != want.address {
			t.Errorf("%s: got %q and %q, want %q", text, doi, address, want)
		}
	}
}
