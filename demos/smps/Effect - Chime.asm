; Four rising notes on FM5. A sound effect for the Sonic 1 driver, written for Megabridge.

Chime_Header:
	smpsHeaderStartSong 1, 1
	smpsHeaderVoice     Voices
	smpsHeaderTempoSFX  $01
	smpsHeaderChanSFX   $01

	smpsHeaderSFXChannel cFM5, Chime, $00, $04

Chime:
	smpsSetvoice        $00
	dc.b	nA5, $03, nD6, nFs6, nA6, $1E
	smpsStop

Voices:

; $00 Glass.
	smpsVcAlgorithm     $04
	smpsVcFeedback      $00
	smpsVcUnusedBits    $00
	smpsVcDetune        $03, $03, $00, $00
	smpsVcCoarseFreq    $02, $03, $01, $05
	smpsVcRateScale     $00, $00, $00, $00
	smpsVcAttackRate    $1F, $1F, $1F, $1F
	smpsVcAmpMod        $00, $00, $00, $00
	smpsVcDecayRate1    $0D, $10, $0B, $0E
	smpsVcDecayRate2    $0A, $08, $0A, $08
	smpsVcDecayLevel    $05, $07, $04, $06
	smpsVcReleaseRate   $07, $06, $07, $06
	smpsVcTotalLevel    $0A, $2A, $00, $26
