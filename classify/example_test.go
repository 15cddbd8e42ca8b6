package classify_test

import (
	"fmt"
	"log"

	"github.com/dottrina/dottrina/classify"
)

func Example() {
	for _, title := range []string{"Il licenziamento per giusta causa", "Storia del teatro veneto"} {
		p := classify.Default().Predict(title)
		fmt.Println(p.Label, 1-p.Scores[classify.NonLegal] >= 0.9)
	}
	// Output:
	// labour true
	// non-legal false
}

func ExampleTrain() {
	model, err := classify.Train([]classify.Example{
		{Label: "sea", Text: "Il comandante della nave risponde del carico fino al porto."},
		{Label: "air", Text: "Il vettore aereo risponde del ritardo del volo."},
	}, classify.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(model.Predict("Voli in ritardo").Label)
	// Output: air
}
