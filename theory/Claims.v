(** Proofs by claims. All the claims hold of a word because all hold of its tail. *)
From Reprove Require Export Sets.

Record claim := {
  smaller : list id; (* P *)
  larger : list id;  (* N *)
  hints : list (range * list nat);
  claim_line : nat
}.

Section Programs.
Context {L : letter_count}.

Definition read_set : action (list id) :=
  os <- many has_field read_term ;; ret (sort_set (map fst os)).

Definition entry {X} (t : table (option X)) (reason : string) (i : nat) : action X :=
  match get t i with Some x => ret x | None => fail Unreadable reason end.

Definition read_claim (sets : table (option (list id))) : action claim :=
  line <- this_line ;;
  p <- read_number ;; smaller <- entry sets "there is no such set" p ;;
  n <- read_number ;; larger <- entry sets "there is no such set" n ;;
  hints <- while (take_proof_line "next") (fun hints =>
    r <- read_letters ;;
    expect (match hints with [] => true | last :: _ => snd (fst last) <? fst r end)
      "the ranges of `next` lines must ascend" ;;
    cited <- read_numbers ;; ret ((r, cited) :: hints)) [] ;;
  ret {| smaller := smaller; larger := larger; hints := hints; claim_line := line |}.

Section Checking.
Variables (ms : merges) (claims : table (option claim)).

Definition cite (n : list id) (number : nat) : action claim :=
  c <- entry claims "there is no such claim" number ;;
  require (is_subset (larger c) n)
    "claims, rules 2 and 3: a cited claim's N is not within the N to be covered" ;;
  ret c.

Definition check_cover (cited : list nat) (p n : list id) : action unit :=
  cs <- map_each (cite n) cited ;;
  require (mem ALL n || is_subset p n || is_subset p (sort_set (flat_map smaller cs ++ n)))
    "claims, rules 2 and 3: a member of P is not covered".

Definition check_letter (c : claim) (a : nat) : action unit :=
  let cited :=
    match find (fun h => within (fst h) a) (hints c) with Some h => snd h | None => [] end in
  p <- successor ms a (smaller c) ;;
  if is_nil p && is_nil cited then ret tt
  else n <- successor ms a (larger c) ;; check_cover cited p n.

Definition check_claim (c : claim) : action unit :=
  p <- set_accepts (smaller c) ;; n <- set_accepts (larger c) ;;
  require (implb p n) "claims, rule 1: P accepts and N does not" ;;
  each_below letters (fun a => on_letter a (check_letter c a)).

(** What a member of the goal adds to "the other members" of rule 3, and to N'. *)
Definition classify (t : id) : action (list id * list id) :=
  n <- look t ;;
  match shape_of n with
  | SNot r => set <- parts_of plenty r ;; ret ([], set)
  | _ => ret ([t], [])
  end.

Definition check_goal (cited : list nat) (goal : id) : action unit :=
  ts <- members false goal ;; split <- map_each classify ts ;;
  rest <- make_junction false (flat_map fst split) ;; p <- parts_of plenty rest ;;
  check_cover cited (tidy ms p) (tidy ms (flat_map snd split)).

Definition check_start (is_mirrored : bool) (inclusion : id * id) : action unit :=
  need (take_proof_line "start") "expected `start`" ;; cited <- read_numbers ;;
  outside <- make_not (snd inclusion) ;; goal <- make_and (fst inclusion) outside ;;
  if is_mirrored then image <- mirror plenty goal ;; check_goal cited image
  else check_goal cited goal.

End Checking.

(** Starts after the word `by`. *)
Definition check_claims (inclusions : list (id * id)) : action unit :=
  is_mirrored <- take_field "mirrored" ;; need (take_field "claims") "expected a proof by claims" ;;
  ms <- check_merges tt ;;
  sets <- many (take_proof_line "set") read_set ;;
  all <- many (take_proof_line "claim") (read_claim (table_of sets)) ;;
  let claims := table_of all in
  each (fun c => on_line (claim_line c) (check_claim ms claims c)) all ;;
  each (check_start ms claims is_mirrored) inclusions ;;
  need (take_proof_line "qed") "expected `qed` after the claims".

End Programs.

Section Proofs.
Context `{W : world}.

Instance read_set_spec : harmless read_set.
Proof. unfold read_set. now steps. Qed.

Instance entry_spec {X} (t : table (option X)) reason i :
  spec (entry t reason i) (fun x => get t i = Some x).
Proof. unfold entry. now steps. Qed.

Instance read_claim_spec sets : harmless (read_claim sets).
Proof. unfold read_claim. do 5 step. skip_loop. now step. Qed.

Section Checking.
Variables (ms : merges) (all : list claim).
Hypothesis merges_keep : forall v, keeps ms v.

Definition all_hold (v : word) : Prop :=
  forall c, In c all -> has (smaller c) v -> has (larger c) v.

Instance cite_spec n number :
  spec (cite (table_of all) n number) (fun c => In c all /\ incl (larger c) n).
Proof.
  unfold cite. steps. rewrite get_table_of in Hc. eauto using nth_error_In, is_subset_true.
Qed.

Instance check_cover_spec cited p n :
  spec (check_cover (table_of all) cited p n) (fun _ => forall v, all_hold v -> has p v -> has n v).
Proof.
  unfold check_cover. steps. intros v hold Hp.
  apply orb_prop in Hr as [[|Hr]%orb_prop|Hr]; [now apply has_all | |];
    apply (any_incl _ _ _ _ _ (is_subset_true _ _ Hr)) in Hp; [easy|].
  rewrite any_sort, any_app in Hp. destruct Hp as [(t & (c & Hc & ?)%in_flat_map & ?)|]; [|easy].
  assert (In c all /\ incl (larger c) n) as [? within].
  { clear - Hcs Hc. induction Hcs; [easy|]. destruct Hc as [<-|]; auto. }
  apply (any_incl _ _ _ _ _ within), hold; [easy | now exists t].
Qed.

Definition survives (c : claim) (a : nat) : Prop :=
  forall x v, letter x = a -> all_hold v -> has (smaller c) (x :: v) -> has (larger c) (x :: v).

Instance check_letter_spec c a : spec (check_letter ms (table_of all) c a) (fun _ => survives c a).
Proof.
  unfold check_letter. steps; intros x v Hx hold; rewrite <- (Hp x v) by auto.
  - destruct p; [now rewrite any_nil | easy].
  - rewrite <- (Hn x v); auto.
Qed.

Definition is_checked (c : claim) : Prop :=
  (has (smaller c) [] -> has (larger c) []) /\ forall a, a < letters -> survives c a.

Instance check_claim_spec c : spec (check_claim ms (table_of all) c) (fun _ => is_checked c).
Proof.
  unfold check_claim. do 3 step. eapply spec_weaken.
  - apply each_below_spec. intros. apply spec_on_failure, check_letter_spec.
  - split; [|easy]. rewrite <- Hp, <- Hn. now intros ->.
Qed.

Lemma checked_claims_hold : (forall c, In c all -> is_checked c) -> forall v, all_hold v.
Proof.
  intros checked v. induction v as [|x v IH]; intros c [empty longer]%checked; [easy|].
  now apply (longer _ (letter_bound x)).
Qed.

Hypothesis claims_hold : forall v, all_hold v.

Instance classify_spec t :
  spec (classify t) (fun s => forall v, ⟦t⟧ [] v [] -> every (fst s) [] v [] /\ ~ has (snd s) v).
Proof.
  unfold classify. steps; intros v Ht; simpl;
    try (rewrite any_nil; split; [now intros ? [<-|[]] | easy]).
  destruct Hn as [Hn _]. rewrite Hn, E in Ht. now rewrite (Hset _ _ _).
Qed.

Instance check_goal_spec cited goal :
  spec (check_goal ms (table_of all) cited goal) (fun _ => forall v, ~ ⟦goal⟧ [] v []).
Proof.
  unfold check_goal. steps. intros v Hv%Hts. specialize (Hr v (claims_hold v)).
  rewrite !has_tidy, (Hp _ _ _), (Hrest _ _ _) in Hr by easy.
  assert (apart : forall s, In s split -> every (fst s) [] v [] /\ ~ has (snd s) v).
  { clear - Hsplit Hv. induction Hsplit; [easy|]. simpl in Hv. apply every_cons in Hv as [].
    intros s [<-|]; auto. }
  destruct Hr as (t & (s & [_ outside]%apart & ?)%in_flat_map & ?).
  - intros t (s & [inside _]%apart & ?)%in_flat_map. auto.
  - apply outside. now exists t.
Qed.

Lemma check_start_spec is_mirrored i :
  spec (check_start ms (table_of all) is_mirrored i)
    (fun _ => forall v, ⟦fst i⟧ [] v [] -> ⟦snd i⟧ [] v []).
Proof.
  unfold check_start. steps; intros v ?; (destruct (M_dec (den (snd i)) [] v []); [easy|]).
  - destruct (Hr (rev v)). apply Himage. unfold mirrored.
    now rewrite rev_involutive, Hgoal, Houtside.
  - destruct (Hr v). now rewrite Hgoal, Houtside.
Qed.

End Checking.

#[global] Instance check_claims_spec inclusions :
  spec (check_claims inclusions)
    (fun _ => forall i, In i inclusions -> forall v, ⟦fst i⟧ [] v [] -> ⟦snd i⟧ [] v []).
Proof.
  unfold check_claims. do 5 step. pose proof (check_claim_spec ms all Hms) as claim_spec. step.
  pose proof (check_start_spec ms all Hms (checked_claims_hold all H)) as start_spec. now steps.
Qed.

End Proofs.
