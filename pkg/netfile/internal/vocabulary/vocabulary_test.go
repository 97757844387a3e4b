package vocabulary

import (
	"strings"
	"testing"
)

func TestIsID(t *testing.T) {
	for names, want := range map[string]bool{
		"id club_id ClubID clubId id_club region_orig_id personid w_geocode FIPS node_id_2 pmid bikeid": true,
		"paid lipid fluid flow_2000 r S000 casino valid":                                                false,
	} {
		for name := range strings.FieldsSeq(names) {
			if IsID(name) != want {
				t.Errorf("IsID(%q) is not %v", name, want)
			}
		}
	}
}

func TestDifferentKinds(t *testing.T) {
	for pairs, want := range map[string]bool{
		"userId,movieId person,board board,person student_id,course_id movie,user":     true,
		"InvoiceId,TrackId order_id,product_id customer_id,order_id loan_no,branch_no": true,
		"person,friend paper,reference team,opponent source,target id1,id2":            false,
		"user_id,follower_id lender_id,borrower_id employee_id,manager_id giver,taker": false,
		"paper,cited_paper supplier,customer user_id,other_id":                         false,
	} {
		for pair := range strings.FieldsSeq(pairs) {
			if a, b, _ := strings.Cut(pair, ","); DifferentKinds(a, b) != want {
				t.Errorf("DifferentKinds(%s) is not %v", pair, want)
			}
		}
	}
}
