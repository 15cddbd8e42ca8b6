package codec

import "testing"

func TestPatternsThatCannotWork(t *testing.T) {
	for short, uri := range map[string]string{
		"": "", "Inv.": "http://example.org/", "{a}": "http://example.org/{b}", "{a} {a}": "http://example.org/{a}/{a}",
		"n. {a}": "example.org/{a}", "{a:lower}": "http://example.org/{a}", "{a} {b": "http://example.org/{a}",
	} {
		if _, err := New(short, uri); err == nil {
			t.Errorf("%q with %q is accepted", short, uri)
		}
	}
}

func TestOnlyWhatLeadsBackIsConverted(t *testing.T) {
	c, err := New("{series} ({number})", "http://example.org/{number}/{series:lower}")
	if err != nil {
		t.Fatal(err)
	}
	for short, want := range map[string]string{"AB (1/2)": "http://example.org/1%2F2/ab", "Ab (1)": "", "AB 1": ""} {
		if uri, ok := c.Encode(short); ok != (want != "") || ok && uri != want {
			t.Errorf("%q becomes %q, %t", short, uri, ok)
		}
	}
	for _, uri := range []string{"http://example.org/1/AB", "http://example.org/%31/ab", "http://example.org/%/ab"} {
		if short, ok := c.Decode(uri); ok {
			t.Errorf("%q becomes %q", uri, short)
		}
	}
}
