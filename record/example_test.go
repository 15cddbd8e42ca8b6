package record_test

import (
	"encoding/json"
	"fmt"

	"github.com/dottrina/dottrina/record"
)

func Example() {
	var dc record.Description
	dc.Add(record.Value{Term: record.Title, Text: "Il danno ingiusto", Lang: "it"})
	dc.Add(record.Value{Term: record.Subject, Text: "346.4503", Scheme: record.DDC})
	dc.Add(record.Value{Term: record.Date, Text: "2019-05", Scheme: record.W3CDTF})

	fmt.Println(dc.First(record.Title), dc.Year())
	out, _ := json.Marshal(dc[:2])
	fmt.Println(string(out))
	// Output:
	// Il danno ingiusto 2019
	// {"subject":[{"value":"346.4503","scheme":"DDC"}],"title":[{"value":"Il danno ingiusto","lang":"it"}]}
}
