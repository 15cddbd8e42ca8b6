package journey

import "strings"

const inventedAct = "/law/urn:nir:stato:legge:2004%3B9001"

func lawAsItWas(r reader) {
	reads := func(selector, words string) {
		r.t.Helper()
		if got := r.text(selector); !strings.Contains(got, words) {
			r.t.Errorf("%s: %s reads %q, without %q", r.address(), selector, got, words)
		}
	}
	r.search("orti civici requisito residenza Valdorsini")
	r.follow(hits)
	r.follow(`main a[href*="9001~art2?"]`)
	reads(".act-name", "inventata")
	reads(".dated", "2005")
	reads(".enacted", "novanta giorni")

	r.follow(".since")
	reads(".comparison .unit", "novanta trenta")

	r.follow(".credit a")
	reads(".cited", "sono soppresse")
}
