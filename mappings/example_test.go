package mappings_test

import (
	"cmp"
	"fmt"
	"log"
	"strings"

	"github.com/dottrina/dottrina/mappings"
	"github.com/dottrina/dottrina/record"
)

func Example() {
	export := strings.NewReader(`<collection><record>
		<controlfield tag="001">B1</controlfield>
		<datafield tag="200" ind1="1"><subfield code="a">Il licenziamento</subfield></datafield>
		<datafield tag="676"><subfield code="a">344.45/012596</subfield></datafield>
	</record></collection>`)

	var mapper mappings.Mapper
	var law mappings.Selection
	for original, err := range mapper.Read(export) {
		if err != nil {
			log.Fatal(err)
		}
		if original.Deleted {
			fmt.Println(original.Identifier, "is withdrawn")
			continue
		}
		result, err := mapper.Map(original.Data)
		if err != nil {
			log.Printf("record %s: %v", result.Identifier, err)
			continue
		}
		if r := result.Record; law.Judge(r.DC) == mappings.LawClass {
			fmt.Println(cmp.Or(original.Identifier, result.Identifier), r.DC.First(record.Title), r.Branches)
		}
	}
	// Output: B1 Il licenziamento [labour]
}
