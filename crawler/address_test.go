package crawler

import "testing"

func TestCanonical(t *testing.T) {
	for address, want := range map[string]string{
		" HTTP://Foro.Example:80 ":                          "http://foro.example/",
		"https://foro.example:443/a/../b/./c?#nota":         "https://foro.example/b/c",
		"https://libertà.example/età civile":                "https://xn--libert-nta.example/et%C3%A0%20civile",
		"https://foro.example/%7erossi/%c3%a0%2fb":          "https://foro.example/~rossi/%C3%A0%2Fb",
		"https://foro.example/100%":                         "https://foro.example/100%25",
		"https://foro.example/a;jsessionid=F1?z=1&utm_id=2": "https://foro.example/a?z=1",
		"https://foro.example/a?z=1&PHPSESSID=2&&sid=3&a":   "https://foro.example/a?z=1&sid=3&a",
	} {
		if got, err := parseAddress(address); err != nil || got.String() != want {
			t.Errorf("%q: got %v, %v; want %s", address, got, err, want)
		}
	}
}

func TestDeclaredCanonicalIsBelievedOnlyWithinTheSite(t *testing.T) {
	const page = "http://foro.example/note/1"
	for declared, want := range map[string]string{
		"https://www.foro.example/danno": "https://www.foro.example/danno",
		"/?p=1":                          "http://foro.example/?p=1",
		"https://altro.example/danno":    page,
		"/index.php":                     page,
		"note/1":                         page,
	} {
		if got := preferredAddress(resolve(nil, page), declared); got.String() != want {
			t.Errorf("%q: got %s, want %s", declared, got, want)
		}
	}
}
