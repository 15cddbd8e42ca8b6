package journey

import "testing"

// testIndexes orders a back-of-book index, waits for it to appear, and corrects it.
func testIndexes(t *testing.T, demo site, password string) {
	r := reader{tab: demo.newTab(t)}
	r.resize(phone)
	r.open("/admin/indexes")
	r.signIn("demo", password)
	r.click("#all")
	r.follow("#order button")
	if _, err := r.page.Element(".index-entries"); err != nil { // it waits
		t.Fatal(err)
	}
	r.follow(".index-entries a")
	r.click("[value=promote]")
	r.follow(mainButton)
	r.require(".index-rules")
	checkOwnPages(r.tab, []page{
		{name: "indexes", path: "/admin/indexes", shows: "#editions table"},
		{name: "index editor", path: "/admin/indexes/1", shows: ".index-entries"},
		{name: "index correction", path: "/admin/indexes/1", via: ".index-entries a", shows: "#under"},
		{name: "index profile", path: "/admin/indexes/profile?name=default", shows: ".index-rules"},
		{name: "index to print", path: "/admin/indexes/1/file", shows: ".book-index"},
	})
}
