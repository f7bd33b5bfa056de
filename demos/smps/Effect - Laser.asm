; Three falling zaps on PSG1, each quieter than the last. A sound effect for the Sonic 1 driver, written for Megabridge.

Laser_Header:
	smpsHeaderStartSong 1, 1
	smpsHeaderVoiceNull
	smpsHeaderTempoSFX  $01
	smpsHeaderChanSFX   $01

	smpsHeaderSFXChannel cPSG1, Laser, -36, $01

Laser:
	smpsModSet          $00, $01, $14, $FF

Laser_Zap:
	dc.b	nE6, $08
	smpsPSGAlterVol     $03
	smpsLoop            $00, $03, Laser_Zap
	smpsStop
