; Causeway, for the Sonic 1 sound driver. Written for Megabridge, under its licence.
;
; D major at 128 BPM: a sixteenth is 6 ticks, which this tempo makes exactly 7 frames. A line of notes is a bar.
; After two bars of intro come four sections of eight, which loop: verse, answer, bridge (in F) and finale.
; The PSG tracks are transposed so that their notes, too, are written as they sound.

Causeway_Header:
	smpsHeaderStartSong 1, 1
	smpsHeaderVoice     Voices
	smpsHeaderChan      $06, $03
	smpsHeaderTempo     $01, $07

	smpsHeaderDAC       Drums
	smpsHeaderFM        Lead, $00, $04
	smpsHeaderFM        Bass, $00, $09
	smpsHeaderFM        KeysLow, $00, $0F
	smpsHeaderFM        KeysHigh, $00, $0F
	smpsHeaderFM        Second, $00, $0E
	smpsHeaderPSG       Sparkle, -36, $05, $00, fTone_04
	smpsHeaderPSG       Pad, -36, $07, $00, fTone_06
	smpsHeaderPSG       Hats, $00, $03, $00, fTone_02

vBrass   equ $00
vBass    equ $01
vPiano   equ $02
vStrings equ $03
vFlute   equ $04
vBell    equ $05

; -------------------- FM1: the tune

Lead:
	smpsSetvoice        vBrass
	smpsModSet          $14, $01, $03, $06	; vibrato, on long notes only
	dc.b	nRst, $60
	dc.b	nRst, $54, nA4, $0C

Lead_Loop:
	smpsCall            Hook	; verse
	dc.b	nFs5, $24, nE5, $0C, nCs5, $18, nA4                                      ; F#m7
	dc.b	nB4, $12, nCs5, nD5, $0C, nG5, $12, nFs5, nD5, $0C                       ; Gmaj7
	dc.b	nE5, $48, nRst, $0C, nA4                                                 ; Asus4 A
	smpsCall            Hook	; answer
	dc.b	nA5, $24, nG5, $0C, nFs5, $18, nE5                                       ; A7
	dc.b	nFs5, $12, nE5, nD5, $3C                                                 ; D
	smpsSetvoice        vFlute
	dc.b	nRst, $3C, nC5, $0C, nD5, nE5                                            ; D C
	dc.b	nF5, $30, nA5, $18, nF5, $0C, nD5                                        ; Bbmaj7: bridge
	dc.b	nE5, $24, nG5, nC5, $18                                                  ; C
	dc.b	nE5, $30, nG5, $18, nE5, $0C, nC5                                        ; Am7
	dc.b	nD5, $24, nF5, nA4, $18                                                  ; Dm7
	dc.b	nBb4, $18, nD5, nF5, nA5                                                 ; Gm7
	dc.b	nG5, $24, nE5, nG5, $18                                                  ; C
	dc.b	nB5, $24, nA5, $0C, nG5, $18, nE5                                        ; Em7
	dc.b	nA5, $48, nRst, $0C                                                      ; Asus4 A7
	smpsSetvoice        vBrass
	dc.b	nA4, $0C
	smpsCall            Hook	; finale
	dc.b	nA5, $24, nFs5, $0C, nE5, $18, nFs5                                      ; F#m7
	dc.b	nF5, $12, nG5, nA5, $0C, nG5, $12, nA5, nC6, $0C                         ; Bb C
	dc.b	nD6, $3C, nRst, $18, nA4, $0C                                            ; D D7
	smpsJump            Lead_Loop

Hook:
	dc.b	nB4, $24, nD5, nFs5, $18                                                 ; Gmaj7
	dc.b	nE5, $24, nFs5, $0C, nE5, nCs5, nA4, $18                                 ; A
	dc.b	nA4, $24, nCs5, nE5, $18                                                 ; F#m7
	dc.b	nD5, $24, nE5, $0C, nD5, nCs5, nB4, $18                                  ; Bm7
	dc.b	nRst, $0C, nG4, nB4, nD5, nG5, $18, nFs5, $0C, nE5                       ; Em7
	smpsReturn

; -------------------- FM2: bass

Bass:
	smpsSetvoice        vBass
	dc.b	nG1, $24, nG1, nG2, $18
	dc.b	nA1, $12, nA1, nA2, $0C, nRst, nA1, nE2, nFs2

Bass_Loop:
	smpsCall            Bass_Hook	; verse
	dc.b	nFs1, $12, nFs1, $06, nRst, $0C, nFs2, nRst, $06, nFs1, nCs2, $0C, nFs2, nA1
	dc.b	nG1, $12, nG1, $06, nRst, $0C, nG2, nRst, $06, nG1, nD2, $0C, nG2, nGs1
	dc.b	nA1, $12, nA1, $06, nRst, $0C, nA2, nRst, $06, nA1, nE2, $0C, nCs2, nA1
	smpsCall            Bass_Hook	; answer
	dc.b	nA1, $12, nA1, $06, nRst, $0C, nA2, nRst, $06, nA1, nE2, $0C, nA2, nCs2
	dc.b	nD2, $12, nD2, $06, nRst, $0C, nD3, nRst, $06, nD2, nA2, $0C, nD3, nA1
	dc.b	nD2, $12, nD2, nD3, $0C, nC2, $12, nC2, nA1, $0C
	dc.b	nBb1, $0C, nBb1, nBb2, nBb1, nBb1, nBb2, nF2, nBb1                       ; bridge
	dc.b	nC2, $0C, nC2, nC3, nC2, nC2, nC3, nG2, nBb1
	dc.b	nA1, $0C, nA1, nA2, nA1, nA1, nA2, nE2, nC2
	dc.b	nD2, $0C, nD2, nD3, nD2, nD2, nD3, nA2, nD2
	dc.b	nG1, $0C, nG1, nG2, nG1, nG1, nG2, nD2, nB1
	dc.b	nC2, $0C, nC2, nC3, nC2, nC2, nC3, nG2, nD2
	dc.b	nE2, $0C, nE2, nE3, nE2, nE2, nE3, nB2, nG2
	dc.b	nA1, $0C, nA1, nA1, nA1, nA2, $06, nA2, nG2, $0C, nE2, nA1
	smpsCall            Bass_Hook	; finale
	dc.b	nFs1, $12, nFs1, $06, nRst, $0C, nFs2, nRst, $06, nFs1, nCs2, $0C, nFs2, nA1
	dc.b	nBb1, $12, nBb1, nBb2, $0C, nC2, $12, nC2, nC3, $0C
	dc.b	nD2, $24, nD2, $0C, nD3, nC3, nA2, nFs2
	smpsJump            Bass_Loop

Bass_Hook:
	dc.b	nG1, $12, nG1, $06, nRst, $0C, nG2, nRst, $06, nG1, nD2, $0C, nG2, nG1
	dc.b	nA1, $12, nA1, $06, nRst, $0C, nA2, nRst, $06, nA1, nE2, $0C, nA2, nG1
	dc.b	nFs1, $12, nFs1, $06, nRst, $0C, nFs2, nRst, $06, nFs1, nCs2, $0C, nFs2, nA1
	dc.b	nB1, $12, nB1, $06, nRst, $0C, nB2, nRst, $06, nB1, nFs2, $0C, nB2, nD2
	dc.b	nE2, $12, nE2, $06, nRst, $0C, nE3, nRst, $06, nE2, nB2, $0C, nE3, nG1
	smpsReturn

; -------------------- FM3: lower chord note

KeysLow:
	smpsPan             panLeft, $00
	smpsSetvoice        vPiano
	dc.b	nB3, $24, nB3, nB3, $18
	dc.b	nD4, $12, nD4, nD4, $0C, nCs4, $18, nRst

KeysLow_Loop:
	smpsCall            KeysLow_Hook	; verse
	dc.b	nA3, $24, nA3, nA3, $18
	dc.b	nB3, $24, nB3, nB3, $18
	dc.b	nD4, $24, nD4, $0C, nCs4, $30
	smpsCall            KeysLow_Hook	; answer
	dc.b	nG3, $24, nG3, nG3, $18
	dc.b	nA3, $24, nA3, nA3, $18
	dc.b	nA3, $12, nA3, nA3, $0C, nG3, $30
	smpsSetvoice        vStrings	; bridge
	dc.b	nA3, $60
	dc.b	nG3, $60
	dc.b	nC4, $60
	dc.b	nC4, $60
	dc.b	nBb3, $60
	dc.b	nC4, $60
	dc.b	nB3, $60
	dc.b	nD4, $30, nCs4
	smpsSetvoice        vPiano
	smpsCall            KeysLow_Hook	; finale
	dc.b	nA3, $24, nA3, nA3, $18
	dc.b	nD4, $12, nD4, nD4, $0C, nE4, $12, nE4, nE4, $0C
	dc.b	nD4, $30, nC4
	smpsJump            KeysLow_Loop

KeysLow_Hook:
	dc.b	nB3, $24, nB3, nB3, $18
	dc.b	nCs4, $24, nCs4, nCs4, $18
	dc.b	nA3, $24, nA3, nA3, $18
	dc.b	nA3, $24, nA3, nA3, $18
	dc.b	nG3, $24, nG3, nG3, $18
	smpsReturn

; -------------------- FM4: upper chord note

KeysHigh:
	smpsPan             panRight, $00
	smpsSetvoice        vPiano
	dc.b	nFs4, $24, nFs4, nFs4, $18
	dc.b	nG4, $12, nG4, nG4, $0C, nE4, $18, nRst

KeysHigh_Loop:
	smpsCall            KeysHigh_Hook	; verse
	dc.b	nE4, $24, nE4, nE4, $18
	dc.b	nFs4, $24, nFs4, nFs4, $18
	dc.b	nE4, $24, nE4, $0C, nE4, $30
	smpsCall            KeysHigh_Hook	; answer
	dc.b	nCs4, $24, nCs4, nCs4, $18
	dc.b	nFs4, $24, nFs4, nFs4, $18
	dc.b	nFs4, $12, nFs4, nFs4, $0C, nE4, $30
	smpsSetvoice        vStrings	; bridge
	dc.b	nF4, $60
	dc.b	nE4, $60
	dc.b	nG4, $60
	dc.b	nF4, $60
	dc.b	nF4, $60
	dc.b	nE4, $60
	dc.b	nG4, $60
	dc.b	nG4, $30, nG4
	smpsSetvoice        vPiano
	smpsCall            KeysHigh_Hook	; finale
	dc.b	nE4, $24, nE4, nE4, $18
	dc.b	nF4, $12, nF4, nF4, $0C, nG4, $12, nG4, nG4, $0C
	dc.b	nFs4, $30, nFs4
	smpsJump            KeysHigh_Loop

KeysHigh_Hook:
	dc.b	nFs4, $24, nFs4, nFs4, $18
	dc.b	nE4, $24, nE4, nE4, $18
	dc.b	nE4, $24, nE4, nE4, $18
	dc.b	nD4, $24, nD4, nD4, $18
	dc.b	nD4, $24, nD4, nD4, $18
	smpsReturn

; -------------------- FM5: bells that join the tune, then a second horn below it

Second:
	smpsSetvoice        vBell
	dc.b	nB4, $24, nD5, nFs5, $18
	dc.b	nA5, $12, nG5, nE5, $0C, nA5, $30

Second_Loop:
	smpsSetvoice        vBell	; verse
	dc.b	nRst, $60, $60, $60, $60, $60, $60, $60
	dc.b	nRst, $18, nD5, $0C, nE5, nA5, nCs6, nRst, $18
	smpsCall            Hook	; answer
	dc.b	nA5, $24, nG5, $0C, nFs5, $18, nE5
	dc.b	nFs5, $12, nE5, nD5, $18, nA4, $0C, nD5, nFs5
	dc.b	nA5, $30, nG5
	dc.b	nRst, $60                                                                ; bridge
	dc.b	nRst, $30, nG4, $0C, nC5, nE5, nG5
	dc.b	nRst, $60
	dc.b	nRst, $30, nA4, $0C, nD5, nF5, nA5
	dc.b	nRst, $60
	dc.b	nRst, $60
	dc.b	nRst, $60
	dc.b	nRst, $18, nD5, $0C, nE5, nG5, nA5, nRst, $18
	smpsSetvoice        vBrass	; finale
	smpsAlterVol        -4
	dc.b	nG4, $24, nB4, nD5, $18
	dc.b	nCs5, $24, nD5, $0C, nCs5, nA4, nE4, $18
	dc.b	nFs4, $24, nA4, nCs5, $18
	dc.b	nB4, $24, nCs5, $0C, nB4, nA4, nFs4, $18
	dc.b	nRst, $0C, nE4, nG4, nB4, nE5, $18, nD5, $0C, nB4
	dc.b	nFs5, $24, nCs5, $0C, nCs5, $18, nCs5
	dc.b	nD5, $12, nD5, nF5, $0C, nE5, $12, nE5, nG5, $0C
	dc.b	nFs5, $3C, nRst, $24
	smpsAlterVol        +4
	smpsJump            Second_Loop

; -------------------- PSG1: arpeggios, half a bar each

Sparkle:
	smpsCall            Bar_G
	smpsCall            Half_Asus
	smpsCall            Half_A

Sparkle_Loop:
	dc.b	nRst, $60, $60, $60, $60, $60, $60, $60
	smpsCall            Half_Asus
	smpsCall            Half_A
	smpsCall            Sparkle_Hook	; answer
	smpsCall            Bar_A
	smpsCall            Bar_D
	smpsCall            Half_D
	smpsCall            Half_C
	smpsCall            Bar_Bb	; bridge
	smpsCall            Bar_C
	smpsCall            Bar_Am
	smpsCall            Bar_Dm
	smpsCall            Bar_Gm
	smpsCall            Bar_C
	smpsCall            Bar_Em
	smpsCall            Half_Asus
	smpsCall            Half_A
	smpsCall            Sparkle_Hook	; finale
	smpsCall            Bar_Fsm
	smpsCall            Half_Bb
	smpsCall            Half_C
	smpsCall            Bar_D
	smpsJump            Sparkle_Loop

Sparkle_Hook:
	smpsCall            Bar_G
	smpsCall            Bar_A
	smpsCall            Bar_Fsm
	smpsCall            Bar_Bm
	smpsCall            Bar_Em
	smpsReturn

; A whole bar calls its half, and then runs on into it.
Bar_G:
	smpsCall            Half_G
Half_G:
	dc.b	nG4, $06, nB4, nD5, nFs5, nG5, nFs5, nD5, nB4
	smpsReturn
Bar_A:
	smpsCall            Half_A
Half_A:
	dc.b	nA4, $06, nCs5, nE5, nA5, nB5, nA5, nE5, nCs5
	smpsReturn
Bar_Fsm:
	smpsCall            Half_Fsm
Half_Fsm:
	dc.b	nFs4, $06, nA4, nCs5, nE5, nA5, nE5, nCs5, nA4
	smpsReturn
Bar_Bm:
	smpsCall            Half_Bm
Half_Bm:
	dc.b	nFs4, $06, nB4, nD5, nFs5, nA5, nFs5, nD5, nB4
	smpsReturn
Bar_Em:
	smpsCall            Half_Em
Half_Em:
	dc.b	nG4, $06, nB4, nD5, nE5, nG5, nE5, nD5, nB4
	smpsReturn
Half_Asus:
	dc.b	nA4, $06, nD5, nE5, nG5, nA5, nG5, nE5, nD5
	smpsReturn
Bar_D:
	smpsCall            Half_D
Half_D:
	dc.b	nA4, $06, nD5, nFs5, nA5, nD6, nA5, nFs5, nD5
	smpsReturn
Bar_C:
	smpsCall            Half_C
Half_C:
	dc.b	nG4, $06, nC5, nE5, nG5, nC6, nG5, nE5, nC5
	smpsReturn
Bar_Bb:
	smpsCall            Half_Bb
Half_Bb:
	dc.b	nBb4, $06, nD5, nF5, nA5, nBb5, nA5, nF5, nD5
	smpsReturn
Bar_Am:
	smpsCall            Half_Am
Half_Am:
	dc.b	nA4, $06, nC5, nE5, nG5, nA5, nG5, nE5, nC5
	smpsReturn
Bar_Dm:
	smpsCall            Half_Dm
Half_Dm:
	dc.b	nA4, $06, nC5, nD5, nF5, nA5, nF5, nD5, nC5
	smpsReturn
Bar_Gm:
	smpsCall            Half_Gm
Half_Gm:
	dc.b	nG4, $06, nBb4, nD5, nF5, nG5, nF5, nD5, nBb4
	smpsReturn

; -------------------- PSG2: the third note of each chord

Pad:
	smpsModSet          $18, $02, $01, $04
	dc.b	nD4, $60
	dc.b	nA3, $48, nRst, $18

Pad_Loop:
	smpsCall            Pad_Hook	; verse
	dc.b	nCs4, $60
	dc.b	nD4, $60
	dc.b	nA3, $60
	smpsCall            Pad_Hook	; answer
	dc.b	nE4, $60
	dc.b	nD4, $60
	dc.b	nD4, $30, nC4
	; bridge
	dc.b	nD4, $60
	dc.b	nC4, $60
	dc.b	nE4, $60
	dc.b	nA3, $60
	dc.b	nD4, $60
	dc.b	nG3, $60
	dc.b	nD4, $60
	dc.b	nE4, $60
	smpsCall            Pad_Hook	; finale
	dc.b	nCs4, $60
	dc.b	nBb3, $30, nC4
	dc.b	nA3, $60
	smpsJump            Pad_Loop

Pad_Hook:
	dc.b	nD4, $60
	dc.b	nA3, $60
	dc.b	nCs4, $60
	dc.b	nFs3, $60
	dc.b	nB3, $60
	smpsReturn

; -------------------- PSG3: hi-hats, closed and open

Hats:
	smpsPSGform         $E7
	dc.b	nRst, $60

Hats_Loop:
	dc.b	nMaxPSG, $0C, $06, $06, $0C, $06, $06, $0C, $06, $06, $0C
	smpsPSGvoice        fTone_01
	dc.b	$0C
	smpsPSGvoice        fTone_02
	smpsJump            Hats_Loop

; -------------------- DAC: drums

Drums:
	dc.b	dKick, $24, dKick, dKick, $18
	dc.b	dSnare, $12, dSnare, dSnare, $0C, dKick, dSnare, $06, dSnare, dSnare, $0C, dSnare

Drums_Loop:
	smpsCall            Seven_Bars	; verse
	dc.b	dKick, $12, dKick, $06, dSnare, $0C, dKick, $18, dSnare, $0C, dSnare, dSnare, $06, dSnare
	smpsCall            Seven_Bars	; answer
	dc.b	dKick, $12, dSnare, dKick, $0C, dHiTimpani, $06, dHiTimpani, dMidTimpani, $0C, dLowTimpani, dVLowTimpani

Drums_Bridge:
	dc.b	dKick, $18, dSnare, dKick, $0C, dKick, dSnare, $18
	smpsLoop            $00, $07, Drums_Bridge
	dc.b	dSnare, $0C, dSnare, dSnare, dSnare, dSnare, $06, dSnare, dSnare, dSnare, dHiTimpani, $0C, dLowTimpani

Drums_Finale:
	smpsCall            Beat
	smpsLoop            $00, $06, Drums_Finale
	dc.b	dKick, $12, dKick, dSnare, $0C, dKick, $12, dKick, dSnare, $0C
	dc.b	dKick, $24, dKick, $0C, dSnare, dSnare, $06, dSnare, dMidTimpani, $0C, dLowTimpani
	smpsJump            Drums_Loop

Seven_Bars:
	smpsCall            Beat
	smpsLoop            $00, $07, Seven_Bars
	smpsReturn

Beat:
	dc.b	dKick, $12, dKick, $06, dSnare, $0C, dKick, $18, dKick, $0C, dSnare, $18
	smpsReturn

; -------------------- Voices. Operators are listed from OP4 down to OP1.

Voices:

; $00 Brass: one modulator with feedback opens over three carriers, two of them a little apart.
	smpsVcAlgorithm     $05
	smpsVcFeedback      $07
	smpsVcUnusedBits    $00
	smpsVcDetune        $00, $06, $02, $00
	smpsVcCoarseFreq    $02, $01, $01, $01
	smpsVcRateScale     $00, $00, $00, $01
	smpsVcAttackRate    $17, $18, $1A, $14
	smpsVcAmpMod        $00, $00, $00, $00
	smpsVcDecayRate1    $08, $05, $05, $07
	smpsVcDecayRate2    $01, $01, $01, $00
	smpsVcDecayLevel    $02, $01, $01, $01
	smpsVcReleaseRate   $09, $09, $09, $06
	smpsVcTotalLevel    $0B, $06, $03, $1A

; $01 Bass: a round 1:1 body, and a 7:1 pluck that is gone in an instant.
	smpsVcAlgorithm     $04
	smpsVcFeedback      $05
	smpsVcUnusedBits    $00
	smpsVcDetune        $00, $00, $00, $00
	smpsVcCoarseFreq    $02, $07, $01, $01
	smpsVcRateScale     $01, $01, $01, $01
	smpsVcAttackRate    $1F, $1F, $1F, $1F
	smpsVcAmpMod        $00, $00, $00, $00
	smpsVcDecayRate1    $0B, $12, $07, $0B
	smpsVcDecayRate2    $06, $08, $04, $04
	smpsVcDecayLevel    $05, $0B, $02, $03
	smpsVcReleaseRate   $0A, $09, $0A, $08
	smpsVcTotalLevel    $0C, $20, $02, $15

; $02 Electric piano: a mellow pair, and a tine.
	smpsVcAlgorithm     $04
	smpsVcFeedback      $03
	smpsVcUnusedBits    $00
	smpsVcDetune        $07, $07, $03, $03
	smpsVcCoarseFreq    $01, $0B, $01, $01
	smpsVcRateScale     $01, $02, $01, $01
	smpsVcAttackRate    $1F, $1F, $1E, $1F
	smpsVcAmpMod        $00, $00, $00, $00
	smpsVcDecayRate1    $09, $0E, $08, $08
	smpsVcDecayRate2    $06, $06, $06, $03
	smpsVcDecayLevel    $03, $08, $03, $03
	smpsVcReleaseRate   $07, $06, $07, $05
	smpsVcTotalLevel    $06, $2E, $02, $1F

; $03 Strings: two slow, detuned saws.
	smpsVcAlgorithm     $04
	smpsVcFeedback      $06
	smpsVcUnusedBits    $00
	smpsVcDetune        $07, $07, $03, $03
	smpsVcCoarseFreq    $01, $01, $01, $01
	smpsVcRateScale     $00, $00, $00, $00
	smpsVcAttackRate    $0D, $1F, $0E, $1F
	smpsVcAmpMod        $00, $00, $00, $00
	smpsVcDecayRate1    $02, $00, $02, $00
	smpsVcDecayRate2    $00, $00, $00, $00
	smpsVcDecayLevel    $01, $00, $01, $00
	smpsVcReleaseRate   $06, $03, $06, $03
	smpsVcTotalLevel    $09, $1B, $07, $1B

; $04 Flute: nearly a sine, with a breath of the octave.
	smpsVcAlgorithm     $04
	smpsVcFeedback      $05
	smpsVcUnusedBits    $00
	smpsVcDetune        $02, $02, $00, $00
	smpsVcCoarseFreq    $02, $01, $01, $02
	smpsVcRateScale     $01, $01, $01, $01
	smpsVcAttackRate    $11, $14, $13, $18
	smpsVcAmpMod        $00, $00, $00, $00
	smpsVcDecayRate1    $06, $06, $04, $0C
	smpsVcDecayRate2    $00, $00, $00, $00
	smpsVcDecayLevel    $01, $01, $01, $02
	smpsVcReleaseRate   $08, $06, $08, $06
	smpsVcTotalLevel    $16, $24, $07, $23

; $05 Bell.
	smpsVcAlgorithm     $04
	smpsVcFeedback      $02
	smpsVcUnusedBits    $00
	smpsVcDetune        $07, $07, $03, $03
	smpsVcCoarseFreq    $01, $04, $02, $07
	smpsVcRateScale     $01, $01, $01, $01
	smpsVcAttackRate    $1F, $1F, $1F, $1F
	smpsVcAmpMod        $00, $00, $00, $00
	smpsVcDecayRate1    $07, $0C, $09, $09
	smpsVcDecayRate2    $05, $05, $06, $04
	smpsVcDecayLevel    $03, $06, $04, $05
	smpsVcReleaseRate   $05, $04, $05, $04
	smpsVcTotalLevel    $06, $28, $04, $24
