package main

import "testing"

func TestAThesaurusFromImportToRemoval(t *testing.T) {
	in := newInstance(t)
	out, _ := in.run(0, "thesaurus", "import", in.file("Voci 2.csv", "termine,tg\nPena\nMulta,Pena\nUsi\n"), "--json")
	if counts := decode[map[string]int](t, out); counts["concepts"] != 3 || len(counts) != 2 {
		t.Errorf("the import printed %s", out)
	}
	before, _ := in.run(0, "thesaurus", "export", "voci-2", "--to", "nt")

	_, complaint := in.run(exitFailed, "thesaurus", "import", in.file("bad.nt", before+"<urn:x:a> ."), "--name", "voci-2")
	wantText(t, complaint, "bad.nt: line 14: expected a predicate")
	for _, syntax := range []string{"rdf", "ttl"} {
		out, _ = in.run(0, "thesaurus", "export", "voci-2", "--to", syntax)
		in.run(0, "thesaurus", "import", in.file("copy.txt", out))
		if after, _ := in.run(0, "thesaurus", "export", "copy", "--to", "nt"); after != before {
			t.Errorf("through %s,\n%sbecame\n%s", syntax, before, after)
		}
	}

	out, _ = in.run(exitFailed, "thesaurus", "check", "voci-2")
	wantText(t, out, "orphan: voci-2/usi (Usi)", "3 concepts, 1 problem")
	out, _ = in.run(0, "thesaurus", "check", "diritto", "--json")
	wantText(t, out, `{"problems":[]}`)

	in.run(0, "thesaurus", "remove", "copy")
	in.run(exitFailed, "thesaurus", "remove", "diritto")
	in.run(exitUsage, "thesaurus", "export", "diritto", "--to", "pdf")
	_, complaint = in.run(exitFailed, "thesaurus", "export", "copy")
	wantText(t, complaint, "there are: diritto, voci-2")
	out, _ = in.run(0, "thesaurus", "list")
	wantText(t, out, "built in, model-written", "voci-2: 3 concepts")
}
